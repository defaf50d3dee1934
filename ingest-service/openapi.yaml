---
components:
  schemas:
    ChangeView:
      properties:
        found:
          type: boolean
        kind:
          type: string
        place:
          type: string
        successor:
          type: string
        year:
          format: int32
          type: integer
      type: object
    DatasetView:
      properties:
        current:
          type: string
        mappings:
          format: int32
          type: integer
        merge:
          type: string
        name:
          type: string
        releases:
          format: int32
          type: integer
        simulated:
          type: boolean
      type: object
    Deleted:
      properties:
        name:
          type: string
        releases:
          format: int32
          type: integer
      type: object
    DoubtView:
      properties:
        kind:
          type: string
        population:
          type: string
        rename:
          type: string
        text:
          type: string
      type: object
    Entry:
      properties:
        code:
          type: string
        derived:
          type: boolean
        firstYear:
          format: int32
          type: integer
        hash:
          type: string
        lastModified:
          $ref: "#/components/schemas/LocalDate"
        lastYear:
          format: int32
          type: integer
        name:
          type: string
      type: object
    FileItem:
      properties:
        file:
          $ref: "#/components/schemas/Path"
        fileSize:
          format: int64
          type: integer
        inMemory:
          type: boolean
        inputStream:
          format: binary
          type: string
      type: object
    FileStore:
      properties:
        blockSize:
          format: int64
          type: integer
        readOnly:
          type: boolean
        totalSpace:
          format: int64
          type: integer
        unallocatedSpace:
          format: int64
          type: integer
        usableSpace:
          format: int64
          type: integer
      type: object
    FileSystem:
      properties:
        fileStores:
          items:
            $ref: "#/components/schemas/FileStore"
          type: array
        open:
          type: boolean
        readOnly:
          type: boolean
        rootDirectories:
          items:
            $ref: "#/components/schemas/Path"
          type: array
        separator:
          type: string
        userPrincipalLookupService:
          $ref: "#/components/schemas/UserPrincipalLookupService"
      type: object
    FormValue:
      properties:
        charset:
          type: string
        fileItem:
          $ref: "#/components/schemas/FileItem"
        fileName:
          type: string
        headers:
          $ref: "#/components/schemas/MultivaluedMapStringString"
        value:
          type: string
      type: object
    HistoryLine:
      properties:
        action:
          type: string
        at:
          $ref: "#/components/schemas/Instant"
        release:
          type: string
        sequence:
          format: int64
          type: integer
      type: object
    Instant:
      examples:
      - 2022-03-10T16:15:50Z
      format: date-time
      type: string
    LocalDate:
      examples:
      - 2022-03-10
      format: date
      type: string
    MultipartFormDataInput:
      properties:
        values:
          additionalProperties:
            items:
              $ref: "#/components/schemas/FormValue"
            type: array
          type: object
      type: object
    MultivaluedMapStringString:
      additionalProperties:
        items:
          type: string
        type: array
      type: object
    OutsideForecastView:
      properties:
        issued:
          type: string
        population:
          type: string
        source:
          type: string
        values:
          items:
            $ref: "#/components/schemas/Value"
          type: array
      type: object
    Path:
      properties:
        absolute:
          type: boolean
        fileName:
          $ref: "#/components/schemas/Path"
        fileSystem:
          $ref: "#/components/schemas/FileSystem"
        nameCount:
          format: int32
          type: integer
        parent:
          $ref: "#/components/schemas/Path"
        root:
          $ref: "#/components/schemas/Path"
      type: object
    PopulationChange:
      properties:
        added:
          type: boolean
        largestRevision:
          $ref: "#/components/schemas/Revision"
        meanRevision:
          format: double
          type: number
        otherChanges:
          items:
            type: string
          type: array
        population:
          type: string
        ratesAdded:
          format: int32
          type: integer
        ratesRemoved:
          format: int32
          type: integer
        ratesRevised:
          format: int32
          type: integer
        yearsAdded:
          items:
            format: int32
            type: integer
          type: array
      type: object
    Receipt:
      properties:
        dataset:
          type: string
        forecasts:
          format: int32
          type: integer
        notices:
          items:
            type: string
          type: array
        sources:
          items:
            type: string
          type: array
      type: object
    ReleaseChanges:
      properties:
        populations:
          items:
            $ref: "#/components/schemas/PopulationChange"
          type: array
        populationsAdded:
          items:
            type: string
          type: array
        ratesAdded:
          format: int32
          type: integer
        ratesRemoved:
          format: int32
          type: integer
        ratesRevised:
          format: int32
          type: integer
        yearsAdded:
          format: int32
          type: integer
      type: object
    ReleaseView:
      properties:
        carried:
          type: boolean
        changes:
          $ref: "#/components/schemas/ReleaseChanges"
        citation:
          type: string
        current:
          type: boolean
        dataset:
          type: string
        doubts:
          items:
            $ref: "#/components/schemas/DoubtView"
          type: array
        held:
          type: boolean
        id:
          type: string
        lastModified:
          $ref: "#/components/schemas/LocalDate"
        notices:
          items:
            type: string
          type: array
        populationCount:
          format: int32
          type: integer
        populations:
          items:
            $ref: "#/components/schemas/Entry"
          type: array
        previous:
          type: string
        receivedAt:
          $ref: "#/components/schemas/Instant"
        simulated:
          type: boolean
        supplements:
          $ref: "#/components/schemas/SupplementsView"
        upload:
          $ref: "#/components/schemas/UploadReport"
        withdrawn:
          type: boolean
      type: object
    Revision:
      properties:
        after:
          format: double
          type: number
        age:
          format: int32
          type: integer
        before:
          format: double
          type: number
        year:
          format: int32
          type: integer
      type: object
    Setting:
      properties:
        defaultValue:
          type: string
        description:
          type: string
        name:
          type: string
      type: object
    SourceStatus:
      properties:
        address:
          type: string
        failing:
          type: boolean
        lastCheck:
          $ref: "#/components/schemas/Instant"
        lastError:
          type: string
        lastErrorAt:
          $ref: "#/components/schemas/Instant"
        lastRelease:
          type: string
        lastSuccess:
          $ref: "#/components/schemas/Instant"
        name:
          type: string
        nextCheck:
          $ref: "#/components/schemas/Instant"
      type: object
    SupplementsView:
      properties:
        breaks:
          items:
            type: string
          type: array
        changes:
          items:
            $ref: "#/components/schemas/ChangeView"
          type: array
        parts:
          format: int32
          type: integer
        totals:
          items:
            $ref: "#/components/schemas/TotalsView"
          type: array
        women:
          items:
            type: string
          type: array
      type: object
    TotalsView:
      properties:
        population:
          type: string
        through:
          type: string
      type: object
    UploadReport:
      properties:
        files:
          items:
            type: string
          type: array
        ignored:
          items:
            type: string
          type: array
        notes:
          items:
            type: string
          type: array
        summary:
          items:
            type: string
          type: array
        warnings:
          items:
            type: string
          type: array
      type: object
    UserPrincipalLookupService:
      type: object
    Value:
      properties:
        hi80:
          format: double
          type: number
        hi95:
          format: double
          type: number
        lo80:
          format: double
          type: number
        lo95:
          format: double
          type: number
        tfr:
          format: double
          type: number
        year:
          format: int32
          type: integer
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
  /api/datasets:
    get:
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/DatasetView"
                type: array
          description: OK
      summary: List the datasets
      tags:
      - Datasets Resource
  /api/datasets/{dataset}:
    delete:
      description: "Its releases, forecasts, real-time record, projections and mappings go for good. Its history stays."
      parameters:
      - in: path
        name: dataset
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Deleted"
          description: OK
      security:
      - token: []
      summary: Remove a dataset from every service
      tags:
      - Datasets Resource
  /api/datasets/{dataset}/history:
    get:
      parameters:
      - in: path
        name: dataset
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/HistoryLine"
                type: array
          description: OK
      summary: "What was done to a dataset, newest first"
      tags:
      - Datasets Resource
  /api/datasets/{dataset}/mappings:
    delete:
      description: The answer has those that were forgotten.
      parameters:
      - in: path
        name: dataset
        required: true
        schema:
          type: string
      - description: Only those that were made for this file
        in: query
        name: file
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  type: string
                type: array
          description: OK
      security:
      - token: []
      summary: Forget a dataset's mappings
      tags:
      - Datasets Resource
    get:
      parameters:
      - in: path
        name: dataset
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  type: string
                type: array
          description: OK
      summary: "The mappings that a dataset remembers, each as JSON text, the newest first"
      tags:
      - Datasets Resource
  /api/outside-forecasts:
    get:
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      - in: query
        name: population
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/OutsideForecastView"
                type: array
          description: OK
      summary: "A dataset's outside forecasts, by population, source and issue"
      tags:
      - Outside Forecasts Resource
    post:
      description: "A table with source, population, issued, year and tfr, and optionally lo80, hi80, lo95 and hi95: as the body, or in the form field `file`."
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      requestBody:
        content:
          multipart/form-data:
            schema:
              properties:
                dataset:
                  type: string
                file:
                  items:
                    format: binary
                    type: string
                  type: array
              type: object
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
          description: OK
        "400":
          description: Bad Request
      security:
      - token: []
      summary: Import published forecasts of the TFR
      tags:
      - Outside Forecasts Resource
  /api/releases:
    get:
      description: With `brief=true` nothing is listed by population.
      parameters:
      - in: query
        name: brief
        schema:
          type: boolean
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
                  $ref: "#/components/schemas/ReleaseView"
                type: array
          description: OK
      summary: "List the releases, newest first"
      tags:
      - Releases Resource
    post:
      description: Further form fields are reading options.
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      requestBody:
        content:
          multipart/form-data:
            schema:
              properties:
                break:
                  description: PLACE:YEAR or PLACE:none. The dataset remembers it.
                  items:
                    type: string
                  type: array
                dataset:
                  type: string
                file:
                  items:
                    format: binary
                    type: string
                  type: array
                hold:
                  description: "doubtful or never, which is the default."
                  type: string
                mapping:
                  format: binary
                  type: string
                merge:
                  description: years or populations. The dataset remembers it.
                  type: string
                regions:
                  format: binary
                  type: string
                remove:
                  description: The code of a population that is to leave the dataset.
                  items:
                    type: string
                  type: array
                rename:
                  description: OLD=NEW. The dataset remembers it.
                  items:
                    type: string
                  type: array
                source:
                  description: "Names a script that sends its files again and again, so that a repeat undoes no correction."
                  type: string
                whole:
                  type: string
                women:
                  format: binary
                  type: string
              type: object
        required: true
      responses:
        "200":
          content:
            application/json:
              schema: {}
          description: Known already; nothing is done
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReleaseView"
          description: "Stored; its run will finish, unless it is `held`"
        "422":
          description: "Unreadable, or too large for the memory; nothing is stored"
      security:
      - token: []
      summary: Import files as a release
      tags:
      - Releases Resource
  /api/releases/options:
    get:
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/Setting"
                type: array
          description: OK
      summary: The reading options that an import takes as form fields
      tags:
      - Upload Preview Resource
  /api/releases/preview:
    post:
      description: Takes the same form as the import.
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/MultipartFormDataInput"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema: {}
          description: "What was read, and the validation report"
        "400":
          description: Bad Request
        "422":
          description: "An import would be refused; `preview` has the report, if there is one"
      security:
      - token: []
      summary: Read files without storing them
      tags:
      - Upload Preview Resource
  /api/releases/template:
    get:
      responses:
        "200":
          content:
            application/json:
              schema: {}
          description: OK
      summary: "A CSV table to fill in, with simulated rows"
      tags:
      - Upload Preview Resource
  /api/releases/{id}:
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
                $ref: "#/components/schemas/ReleaseView"
          description: OK
      summary: Show what a release holds
      tags:
      - Releases Resource
  /api/releases/{id}/current:
    post:
      description: "It also ends a withdrawal, and has a run that was set aside tried again. A held release's upload is laid over the current release, and the answer is the result."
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
      - description: "For a held release: years or populations"
        in: query
        name: merge
        schema:
          type: string
      - description: "For a held release: OLD=NEW. Repeatable"
        in: query
        name: rename
        schema:
          items:
            type: string
          type: array
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReleaseView"
          description: OK
      security:
      - token: []
      summary: Make a release its dataset's current one
      tags:
      - Releases Resource
  /api/releases/{id}/resend:
    post:
      description: For a run that never starts because its events were lost.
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
              schema: {}
          description: OK
      security:
      - token: []
      summary: Publish a release again
      tags:
      - Releases Resource
  /api/releases/{id}/withdraw:
    post:
      description: The one before becomes current. It can still be read.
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
      - description: "Also takes its values out of the later releases, by laying their uploads again"
        in: query
        name: take-out
        schema:
          type: boolean
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReleaseView"
          description: OK
      security:
      - token: []
      summary: Stop a release's run and take it out of the real-time record
      tags:
      - Releases Resource
  /api/sources:
    get:
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/SourceStatus"
                type: array
          description: OK
      summary: "The configured sources, with their last success and last error"
      tags:
      - Sources Resource
  /api/sources/{name}/check:
    post:
      parameters:
      - in: path
        name: name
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
                items:
                  $ref: "#/components/schemas/SourceStatus"
                type: array
          description: OK
      security:
      - token: []
      summary: Check a source now
      tags:
      - Sources Resource
