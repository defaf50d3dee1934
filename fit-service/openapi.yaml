---
components:
  schemas:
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
  securitySchemes:
    token:
      description: "Needed for writing where fertcast.token is set, and for reading where fertcast.read-token is."
      scheme: bearer
      type: http
info:
  title: Fertcast
  version: 1.0.0-SNAPSHOT
openapi: 3.1.0
paths:
  /api/jobs:
    post:
      description: "It joins the release's run, and /api/forecasts serves it when it has ended."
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
