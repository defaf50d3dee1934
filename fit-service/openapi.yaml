---
components:
  schemas:
    Instant:
      examples:
      - 2022-03-10T16:15:50Z
      format: date-time
      type: string
    JobOrder:
      properties:
        dataset:
          type: string
        method:
          type: string
        origin:
          format: int32
          type: integer
        population:
          type: string
        release:
          type: string
      type: object
    JobView:
      properties:
        attempt:
          format: int32
          type: integer
        id:
          type: string
        origin:
          format: int32
          type: integer
        population:
          type: string
        progress:
          format: double
          type: number
        state:
          type: string
        subject:
          type: string
      type: object
    ProjectionView:
      properties:
        dataset:
          type: string
        job:
          type: string
        name:
          type: string
        notes:
          items:
            type: string
          type: array
        path:
          type: string
        population:
          type: string
        reason:
          type: string
        savedAt:
          $ref: "#/components/schemas/Instant"
        targets:
          type: object
        version:
          format: int32
          type: integer
        versions:
          items:
            $ref: "#/components/schemas/ProjectionView"
          type: array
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
  /api/jobs:
    post:
      description: "It joins the release's run, and /api/forecasts serves it when it has ended."
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/JobOrder"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
          description: OK
        "400":
          description: Bad Request
      security:
      - token: []
      summary: "Start a forecast that the run lacks, such as a mixture"
      tags:
      - Jobs Resource
  /api/jobs/{id}:
    get:
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
      - description: "If given, the dataset that the id must belong to"
        in: query
        name: dataset
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
          description: OK
      summary: A job's progress
      tags:
      - Jobs Resource
  /api/jobs/{id}/retry:
    post:
      description: "GET /api/runs/{release}/jobs?state=failed lists the jobs that failed."
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
      - description: "If given, the dataset that the id must belong to"
        in: query
        name: dataset
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
          description: OK
      security:
      - token: []
      summary: Queue a job again
      tags:
      - Jobs Resource
  /api/projections:
    get:
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/ProjectionView"
                type: array
          description: OK
      summary: The newest version of each of a dataset's projections
      tags:
      - Projections Resource
    post:
      description: "The body has name, population, targets and optionally path and reason. /api/forecasts?method=NAME serves its numbers."
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      - description: "The newest version that you have seen, or 0 for none"
        in: query
        name: over
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
        required: true
      responses:
        "200":
          content:
            application/json:
              schema: {}
          description: "It equals the newest version, or only lacks its reason"
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProjectionView"
          description: Saved; its forecast will follow
        "400":
          description: Bad Request
        "409":
          description: The newest version is not the one named by over
        "422":
          description: "Unreadable, or its targets contradict each other or the evidence"
      security:
      - token: []
      summary: Save a new version of a projection
      tags:
      - Projections Resource
  /api/projections/{name}:
    get:
      parameters:
      - in: path
        name: name
        required: true
        schema:
          pattern: .+
          type: string
      - in: query
        name: dataset
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProjectionView"
          description: OK
      summary: A projection with all its versions
      tags:
      - Projections Resource
