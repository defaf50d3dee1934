---
components:
  schemas:
    CodedNotice:
      properties:
        arguments:
          additionalProperties:
            type: string
          type: object
        code:
          type: string
        severity:
          type: string
      type: object
    FitView:
      properties:
        arrays:
          additionalProperties:
            items:
              items:
                format: double
                type: number
              type: array
            type: array
          type: object
        firstAge:
          format: int32
          type: integer
        label:
          $ref: "#/components/schemas/Label"
        lastAge:
          format: int32
          type: integer
        simulated:
          type: boolean
        texts:
          additionalProperties:
            type: string
          type: object
      type: object
    FormatView:
      properties:
        description:
          type: string
        id:
          type: string
        mediaType:
          type: string
      type: object
    JobKind:
      enum:
      - CURRENT
      - BACKTEST
      - SCHEDULES
      type: string
    Label:
      properties:
        fittingYears:
          type: string
        notes:
          items:
            type: string
          type: array
        notices:
          items:
            $ref: "#/components/schemas/CodedNotice"
          type: array
        origin:
          format: int32
          type: integer
        population:
          type: string
        recipe:
          $ref: "#/components/schemas/Recipe"
        version:
          format: int32
          type: integer
        warning:
          type: string
      type: object
    MethodView:
      properties:
        description:
          type: string
        id:
          type: string
        settings:
          items:
            $ref: "#/components/schemas/Setting"
          type: array
        slow:
          type: boolean
        version:
          format: int32
          type: integer
      type: object
    ModelView:
      properties:
        id:
          type: string
        settings:
          items:
            $ref: "#/components/schemas/Setting"
          type: array
        version:
          format: int32
          type: integer
      type: object
    Offer:
      properties:
        defaultMethod:
          type: string
        methods:
          items:
            $ref: "#/components/schemas/MethodView"
          type: array
        models:
          items:
            $ref: "#/components/schemas/ModelView"
          type: array
      type: object
    ProductVersion:
      properties:
        commit:
          type: string
        version:
          type: string
      type: object
    Recipe:
      properties:
        ages:
          type: string
        conditions:
          type: string
        id:
          type: string
        seed:
          format: int64
          type: integer
        settings:
          additionalProperties:
            type: string
          type: object
        years:
          type: string
      type: object
    RunJob:
      properties:
        dataThrough:
          type: string
        evidence:
          type: string
        id:
          type: string
        kind:
          $ref: "#/components/schemas/JobKind"
        origin:
          format: int32
          type: integer
        population:
          type: string
        reason:
          type: string
        state:
          type: string
        subject:
          type: string
        version:
          format: int32
          type: integer
      type: object
    RunStatus:
      properties:
        computed:
          format: int64
          type: integer
        failed:
          format: int64
          type: integer
        note:
          type: string
        pending:
          format: int64
          type: integer
        reason:
          type: string
        release:
          type: string
        reused:
          format: int64
          type: integer
        skipped:
          format: int64
          type: integer
        state:
          type: string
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
  /api/accuracy:
    get:
      description: "The numbers of /api/scores, with a column for each of mafe, mfe, skill, coverage80, coverage95 and wis. The averages are over all populations. In JSON, `warned` counts each method's backtests that carry a warning."
      parameters:
      - description: "The horizons, N or A-B; by default all"
        in: query
        name: ahead
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "One of asfr, tfr, mab and births; by default tfr"
        in: query
        name: measure
        schema:
          type: string
      - description: The methods compared; by default all that run at every origin
        in: query
        name: method
        schema:
          type: string
      - description: "Codes, ALL or ALL_WEIGHTED, separated by commas; by default every code"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "The backtests' main scores, a row for each method, population and horizon"
      tags:
      - Accuracy Resource
  /api/births-change:
    get:
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - in: query
        name: population
        required: true
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "The change in births since the last year, split into that due to fertility and that due to women"
      tags:
      - Births Resource
  /api/exports:
    get:
      description: "The header Fertcast-Description, percent-encoded, has the unit, age definition, method, release and citation. Fertcast-Missing counts the forecasts that were skipped or failed."
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: An id from /api/exports/formats
        in: query
        name: format
        required: true
        schema:
          type: string
      - description: The most years ahead; by default all that were projected
        in: query
        name: horizon
        schema:
          type: string
      - description: "Separated by commas. By default asfr, tfr, mab, births, cohort_asfr and cfr; only on request women, births_by_age, underlying_tfr and underlying_asfr."
        in: query
        name: measure
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - description: N or A-B
        in: query
        name: origin
        schema:
          type: string
      - description: How many paths
        in: query
        name: paths
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "CODE=NUMBER, separated by commas"
        in: query
        name: un-code
        schema:
          type: string
      - description: "Of age groups: 1 or 5"
        in: query
        name: width
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema: {}
          description: The file
        "409":
          description: Some of these forecasts are still being computed
      summary: "A file for another tool, as the export command writes it"
      tags:
      - Exports Resource
  /api/exports/formats:
    get:
      parameters:
      - description: "If given, the dataset that the id must belong to"
        in: query
        name: dataset
        schema:
          type: string
      - description: Every release has them all; an unknown one is refused
        in: query
        name: release
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/FormatView"
                type: array
          description: OK
      summary: The formats of exports
      tags:
      - Exports Resource
  /api/fits:
    get:
      description: "With rates=true, the fitted rates."
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Model ids, separated by commas; by default all"
        in: query
        name: model
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - in: query
        name: rates
        schema:
          type: boolean
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "Models' parameters by year, as the fit command prints them"
      tags:
      - Fits Resource
  /api/forecasts:
    get:
      description: "By default the default method's, from each population's last year, with all the evidence. In JSON, `jobs` has the state of each forecast asked for, `forecasts` the settings, notes and warning of each that exists, and `known` the years that it estimated from totals."
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: The most years ahead; by default all that were projected
        in: query
        name: horizon
        schema:
          type: string
      - description: "The forecasts as this and earlier releases issued them, from every origin"
        in: query
        name: issued
        schema:
          type: boolean
      - description: "Separated by commas. By default asfr, tfr, mab, births, cohort_asfr and cfr; only on request women, births_by_age, underlying_tfr and underlying_asfr."
        in: query
        name: measure
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - description: N or A-B
        in: query
        name: origin
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "Adds the columns status, data_through and version, as issued forecasts with evidence always do"
        in: query
        name: status
        schema:
          type: boolean
      - description: "Of age groups: 1 or 5"
        in: query
        name: width
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "Forecasts, as the forecast command prints them"
      tags:
      - Forecasts Resource
  /api/hierarchy:
    get:
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: Every population with its whole and the count of its direct parts
      tags:
      - Populations Resource
  /api/methods:
    get:
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Offer"
          description: OK
      summary: "The forecasting methods and the models of the age schedule, with their settings"
      tags:
      - Methods Resource
  /api/monthly-births:
    get:
      description: "The band is that of the forecast which saw nothing after its origin. In JSON, `origin` says which."
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: By default the default method
        in: query
        name: method
        schema:
          type: string
      - description: By default the population's last year
        in: query
        name: origin
        schema:
          type: string
      - in: query
        name: population
        required: true
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: Monthly births beside the band that had been forecast for them
      tags:
      - Births Resource
  /api/observations:
    get:
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "The yearly and monthly totals in their place, as with --totals"
        in: query
        name: totals
        schema:
          type: boolean
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "Observed rates, births and exposures, as the read command prints them"
      tags:
      - Observations Resource
  /api/orders:
    get:
      description: There are no rows for populations without birth orders.
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "TFR, mean age and tempo-adjusted TFR by birth order, as the orders command prints them"
      tags:
      - Orders Resource
  /api/outside-scores:
    get:
      description: "An empty horizon stands for all. Theirs were made in real time, and ours are backtests on revised data."
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "One source, whose name may hold commas; by default all"
        in: query
        name: source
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "The errors of outside forecasts of TFR, beside the ensemble's and the frozen TFR's on the same cases"
      tags:
      - Outside Scores Resource
  /api/overview:
    get:
      description: "tfr_change is since the last year, and tfr_moved since the release before. In JSON, `total` counts the rows that the search found, and `pending` the forecasts still to come."
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: The most rows; by default all
        in: query
        name: limit
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - description: How many rows to pass over
        in: query
        name: offset
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "Text that the code or the name holds, in any case and without accents"
        in: query
        name: search
        schema:
          type: string
      - description: "A column, after a minus sign for descending order. Empty cells come last."
        in: query
        name: sort
        schema:
          type: string
      - description: By default ten years after the latest observed
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "Each population's last year, and its current forecast for one year"
      tags:
      - Populations Resource
  /api/parameters:
    get:
      description: "Their names are the method's own, and can change with its version."
      parameters:
      - in: query
        name: dataset
        schema:
          type: string
      - in: query
        name: method
        required: true
        schema:
          type: string
      - description: "The beginnings of names, separated by commas; by default all"
        in: query
        name: name
        schema:
          type: string
      - in: query
        name: population
        required: true
        schema:
          type: string
      - in: query
        name: release
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FitView"
          description: The parameters
        "204":
          description: The method has not been fitted to the population
      summary: The fitted parameters behind a population's current forecast
      tags:
      - Parameters Resource
  /api/parts:
    get:
      description: "In JSON, `whole` repeats the whole's row, wherever sorting puts it, and `total` counts the rows found."
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "1, the default, for the direct parts; more for theirs too"
        in: query
        name: depth
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: The most rows; by default all
        in: query
        name: limit
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - description: How many rows to pass over
        in: query
        name: offset
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "Text that the code or the name holds, in any case and without accents"
        in: query
        name: search
        schema:
          type: string
      - description: "A column, after a minus sign for descending order. Empty cells come last."
        in: query
        name: sort
        schema:
          type: string
      - description: Its code
        in: query
        name: whole
        required: true
        schema:
          type: string
      - description: By default ten years after the latest observed
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "The current forecasts of a whole and its parts, for one year"
      tags:
      - Populations Resource
  /api/previews/projection:
    post:
      description: "The body is that of POST /api/projections. In JSON, `targets` says how plausible the model finds each."
      parameters:
      - description: "What to do with a target that the totals rule out: refuse, the default, or drop it with a warning, as a saved projection does"
        in: query
        name: contradicted
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "all, the default, or 0"
        in: query
        name: evidence
        schema:
          type: string
      - description: "Separated by commas; by default tfr, mab and births"
        in: query
        name: measure
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: "Of age groups: 1 or 5"
        in: query
        name: width
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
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
          application/octet-stream:
            schema:
              format: binary
              type: string
        required: true
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: The forecast under the targets
        "409":
          description: The population's forecast is still being computed
        "422":
          description: "The targets cannot be read, or cannot be met"
      security:
      - token: []
      summary: "A projection's numbers without saving it, as forecast --assume prints them"
      tags:
      - Preview Resource
  /api/report:
    get:
      parameters:
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: "Years ahead; by default 30, or up to the last target"
        in: query
        name: horizon
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - in: query
        name: population
        required: true
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: Of the projection; by default the release's newest
        in: query
        name: version
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema: {}
          description: The file
        "409":
          description: The forecast is still being computed
      summary: "One population's current forecast or projection, as an HTML file that needs no server and prints on A4"
      tags:
      - Report Resource
  /api/runs/{release}:
    get:
      description: "`state` is running, done, set-aside or held (see `reason`), or withdrawn."
      parameters:
      - in: path
        name: release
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
                $ref: "#/components/schemas/RunStatus"
          description: OK
      summary: How far a release's run has come
      tags:
      - Runs Resource
  /api/runs/{release}/jobs:
    get:
      parameters:
      - in: path
        name: release
        required: true
        schema:
          type: string
      - description: "If given, the dataset that the id must belong to"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Of current, backtest and schedules, separated by commas; by default all"
        in: query
        name: kind
        schema:
          type: string
      - description: Method or model ids
        in: query
        name: method
        schema:
          type: string
      - in: query
        name: population
        schema:
          type: string
      - description: "Of pending, computed, reused, skipped and failed, separated by commas; by default all"
        in: query
        name: state
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                items:
                  $ref: "#/components/schemas/RunJob"
                type: array
          description: OK
      summary: "The jobs of a run, with the reasons for skips and failures"
      tags:
      - Runs Resource
  /api/runs/{release}/movements:
    get:
      description: "The point forecasts of both releases, in the years that both forecast. In JSON, `why` has each forecast's causes: totals, rates, other-populations, version or targets."
      parameters:
      - in: path
        name: release
        required: true
        schema:
          type: string
      - description: "If given, the dataset that the id must belong to"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: "Of tfr, mab, births and cfr; by default tfr"
        in: query
        name: measure
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - in: query
        name: population
        schema:
          type: string
      - description: Adds the causes as a last column
        in: query
        name: why
        schema:
          type: boolean
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "How far each current forecast moved since the release before, and why"
      tags:
      - Movements Resource
  /api/scores:
    get:
      description: "The methods named, by default all that run at every origin, are compared on the cases that they share. `year` limits the target years. Projections, and forecasts issued with evidence, are scored from the last month that they knew, with the further columns months_ahead, projection and version."
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - in: query
        name: by-age
        schema:
          type: boolean
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Months after the origin whose totals and other populations were seen, or all. By default all for a current forecast, and 0 with origin or issued, and in scores."
        in: query
        name: evidence
        schema:
          type: string
      - description: The most years ahead; by default all that were projected
        in: query
        name: horizon
        schema:
          type: string
      - description: "Scores the forecasts that earlier releases issued, in place of backtests"
        in: query
        name: issued
        schema:
          type: boolean
      - description: "Separated by commas. By default asfr, tfr, mab, births, cohort_asfr and cfr; only on request women, births_by_age, underlying_tfr and underlying_asfr."
        in: query
        name: measure
        schema:
          type: string
      - description: "Ids of methods or names of projections, separated by commas"
        in: query
        name: method
        schema:
          type: string
      - description: "Metric ids, separated by commas; by default all"
        in: query
        name: metric
        schema:
          type: string
      - description: recent or none. It is refused unless the forecasts were made that way.
        in: query
        name: migration
        schema:
          type: string
      - description: N or A-B
        in: query
        name: origin
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "Scores by horizon, as the backtest command prints them"
      tags:
      - Scores Resource
  /api/studies/{study}:
    get:
      description: "In JSON, `state` is pending, computed, skipped or failed, `reason` says why there are no rows, and `notes` what was used. CSV has the state in the header Fertcast-State."
      parameters:
      - description: ediev
        in: path
        name: study
        required: true
        schema:
          type: string
      - in: query
        name: dataset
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "A study of the release, as the study command prints it"
      tags:
      - Studies Resource
  /api/totals:
    get:
      description: "Columns population, measure, year, value. For cfr the year is the cohort."
      parameters:
      - description: N or A-B
        in: query
        name: ages
        schema:
          type: string
      - description: "By default, the dataset of real data that was updated last"
        in: query
        name: dataset
        schema:
          type: string
      - description: "Of tfr, mab, births and cfr, separated by commas; by default all"
        in: query
        name: measure
        schema:
          type: string
      - description: "Codes, separated by commas; by default all"
        in: query
        name: population
        schema:
          type: string
      - description: "By default, the dataset's current release"
        in: query
        name: release
        schema:
          type: string
      - description: N or A-B
        in: query
        name: year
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
      responses:
        "200":
          content:
            application/json:
              schema: {}
            text/csv: {}
          description: OK
      summary: "Observed total fertility, mean age, births and completed fertility"
      tags:
      - Totals Resource
  /api/version:
    get:
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProductVersion"
          description: OK
      summary: "The version of Fertcast, and the commit that it was built from"
      tags:
      - Version Resource
