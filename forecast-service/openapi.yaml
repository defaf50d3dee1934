---
components:
  schemas:
    Convergence:
      properties:
        by:
          format: int32
          type: integer
        cohort:
          format: int32
          type: integer
        phi:
          format: double
          type: number
        population:
          type: string
        year:
          format: int32
          type: integer
      type: object
    MomentPaths:
      properties:
        mab:
          additionalProperties:
            format: double
            type: number
          type: object
        model:
          type: string
        sdab:
          additionalProperties:
            format: double
            type: number
          type: object
        tfr:
          additionalProperties:
            format: double
            type: number
          type: object
      type: object
    Scenario:
      properties:
        convergence:
          $ref: "#/components/schemas/Convergence"
        horizon:
          format: int32
          type: integer
        moments:
          $ref: "#/components/schemas/MomentPaths"
        name:
          type: string
        origin:
          format: int32
          type: integer
        population:
          type: string
        spline:
          $ref: "#/components/schemas/SplinePaths"
        topals:
          $ref: "#/components/schemas/TopalsRatios"
        variants:
          $ref: "#/components/schemas/Variants"
        women:
          $ref: "#/components/schemas/Women"
      type: object
    SplinePaths:
      properties:
        alpha:
          additionalProperties:
            format: double
            type: number
          type: object
        half:
          additionalProperties:
            format: double
            type: number
          type: object
        peak:
          additionalProperties:
            format: double
            type: number
          type: object
        tfr:
          additionalProperties:
            format: double
            type: number
          type: object
      type: object
    TopalsRatios:
      properties:
        knots:
          items:
            format: int32
            type: integer
          type: array
        ratios:
          items:
            format: double
            type: number
          type: array
        standard:
          items:
            type: string
          type: array
        year:
          format: int32
          type: integer
      type: object
    Variants:
      properties:
        high:
          additionalProperties:
            format: double
            type: number
          type: object
        low:
          additionalProperties:
            format: double
            type: number
          type: object
        spread:
          additionalProperties:
            format: double
            type: number
          type: object
      type: object
    Women:
      properties:
        firstAge:
          format: int32
          type: integer
        width:
          format: int32
          type: integer
        years:
          additionalProperties:
            items:
              format: double
              type: number
            type: array
          type: object
      type: object
  securitySchemes:
    token:
      description: "Needed for writing where fertcast.token is set, and for reading where fertcast.read-token is."
      scheme: bearer
      type: http
info:
  title: Fertcast
  version: 3.0.0
openapi: 3.1.0
paths:
  /api/scenarios:
    post:
      description: "In JSON, `start` has the values from which the paths set out, and `startYear` their year."
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals are seen, or all. By default all, and 0 if the scenario names its origin."
        in: query
        name: evidence
        schema:
          type: string
      - in: query
        name: migration
        schema:
          type: string
      - in: query
        name: release
        schema:
          type: string
      - description: In place of the Accept header
        in: query
        name: format
        schema:
          enum:
          - csv
          - json
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Scenario"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
        "400":
          description: Bad Request
      security:
      - token: []
      summary: "Rates, TFR, mean age and births under a scenario, as the scenario command prints them"
      tags:
      - Scenarios Resource
