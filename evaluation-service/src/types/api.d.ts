// The answers of the API, as far as the dashboard reads them.

interface Entry {
  code: string;
  name: string;
  firstYear: number;
  lastYear: number;
}

/** A release as the API gives it. In the brief list of releases, the fields that list populations are empty. */
interface Release {
  id: string;
  dataset: string;
  current: boolean;
  previous: string | null;
  receivedAt: string;
  lastModified: string | null;
  simulated: boolean;
  citation: string;
  populations: Entry[];
  upload: { files: string[]; ignored: string[]; notes: string[]; warnings: string[]; summary: string[] };
  changes: Changes;
  withdrawn: boolean;
  populationCount: number;
  supplements: { totals: Reach[]; women: string[]; parts: number; changes: PlaceChange[]; breaks: string[] };
  notices: string[];
  held: boolean;
  doubts: Doubt[];
  carried: boolean;
}

/** A reason to think that an upload would do harm. */
interface Doubt {
  kind: string;
  text: string;
  rename: string | null;
}

/** A total that an upload would add or revise. Its month is 0 for a whole year. */
interface ChangedTotal extends TotalRow {
  month: number;
  before: number | null;
  low: number | null;
  high: number | null;
}

/** What became of a place. */
interface PlaceChange {
  place: string;
  kind: "renamed" | "merged" | "absorbed" | "dissolved" | "founded";
  successor: string | null;
  year: number | null;
  found: boolean;
}

/** Says how far a population's observed totals reach, as a last month such as 2021-06. */
interface Reach {
  population: string;
  through: string;
}

interface HistoryLine {
  at: string;
  action: string;
  release: string | null;
}

interface Changes {
  populationsAdded: string[];
  ratesAdded: number;
  ratesRevised: number;
  ratesRemoved: number;
  populations: PopulationChange[];
}

interface PopulationChange {
  population: string;
  added: boolean;
  yearsAdded: number[];
  ratesAdded: number;
  ratesRevised: number;
  ratesRemoved: number;
  largestRevision: { year: number; age: number; before: number; after: number } | null;
  otherChanges: string[];
}

interface Source {
  name: string;
  address: string;
  failing: boolean;
  lastCheck: string | null;
  lastSuccess: string | null;
  lastError: string | null;
  lastErrorAt: string | null;
  nextCheck: string | null;
}

interface Offer {
  defaultMethod: string;
  methods: { id: string; description: string; slow: boolean }[];
  models: { id: string }[];
}

interface Run {
  state: "running" | "done" | "set-aside" | "withdrawn" | "held";
  reason?: string;
  note?: string;
  computed: number;
  reused: number;
  skipped: number;
  failed: number;
  pending: number;
}

interface Job {
  id: string;
  kind: "CURRENT" | "BACKTEST" | "SCHEDULES";
  population: string;
  subject: string;
  origin: number;
  state: "pending" | "computed" | "reused" | "skipped" | "failed";
  reason: string | null;
  evidence: string | null;
  dataThrough: string | null;
  /** The version of the projection that `subject` names; null if the job is not a projection. */
  version: number | null;
}

interface Label {
  population: string;
  origin: number;
  recipe: { id: string; settings: Record<string, string> };
  fittingYears: string;
  notes: string[];
  warning: string | null;
  /** Added by `labelsOf`: the method's id, or the projection's name. */
  name?: string;
}

interface Fit {
  label: Label;
  firstAge: number;
  arrays: Record<string, number[][]>;
  texts: Record<string, string>;
}

interface Answer<Row> {
  rows: Row[];
  warnings: string[];
}

interface ObservationRow {
  year: number;
  age: number;
  width: number;
  rate: number | null;
  exposure: number | null;
}

interface TotalRow {
  population: string;
  measure: string;
  year: number;
  value: number;
}

interface ForecastRow extends Record<"point" | `${"lo" | "hi"}${50 | 80 | 95}`, number> {
  population: string;
  method: string;
  origin: number;
  measure: string;
  year: number;
  age: number | null;
  /** This field and the next are present only in forecasts that were issued with evidence. */
  data_through?: string | null;
  version?: number | null;
}

interface Forecasts extends Answer<ForecastRow> {
  jobs: Job[];
  forecasts: Label[];
  known: Known[];
  issued: { job: Job; receivedAt: string }[];
}

interface ScoreRow {
  population: string;
  measure: string;
  horizon: number;
  metric: string;
  value: number;
  n: number;
  method: string;
  months_ahead?: number;
  version?: number | null;
}

interface AccuracyRow extends Record<"horizon" | "n" | "mafe" | "mfe" | "coverage80" | "coverage95" | "wis", number> {
  method: string;
  population: string;
  skill: number | null;
}

interface Preview {
  dataset: string;
  simulated: boolean;
  populations: Summary[];
  files: string[];
  ignored: string[];
  notes: string[];
  warnings: string[];
  findings: { text: string }[];
  tables: TableView[];
  series: TotalRow[];
  totals: Reach[];
  update: { merge: string | null; doubts: Doubt[]; summary: string[]; totals: ChangedTotal[] };
}

interface Summary extends Entry {
  firstAge: number;
  lastAge: number;
  singleAges: boolean;
  ageDefinition: string;
  births: boolean;
  exposure: boolean;
  cohort: boolean;
  orders: number;
  tfr: number | null;
}

interface ScenarioRow {
  origin: number;
  measure: string;
  year: number;
  age: number | null;
  value: number;
}

interface ScenarioAnswer extends Answer<ScenarioRow> {
  startYear: number;
  start: Record<string, number>;
  notes: string[];
}

/** The years after a forecast's origin for which observed totals were already known, wholly or in part. */
interface Known {
  method: string;
  origin: number;
  dataThrough: string | null;
  estimated: number[];
  partlyEstimated: number[];
  version: number | null;
}

interface ReportedTotal extends TotalRow {
  month: number | null;
}

type BirthsChangeRow = Record<"origin" | "year" | "births" | "change" | "fertility" | "women", number>;

interface MonthRow extends Record<"births" | "point" | `${"lo" | "hi"}${80 | 95}`, number | null> {
  year: number;
  month: number;
}

interface MovementRow extends Record<"year" | "point" | "previous" | "change", number> {
  measure: string;
}

interface Movements extends Answer<MovementRow> {
  why: { causes: string[]; dataThrough: string | null; previousDataThrough: string | null }[];
}

interface Place {
  population: string;
  name: string;
  parent: string | null;
  parts: number;
}

/** A row from the route `overview` or `parts`. Each route fills in only some of the numeric fields. */
interface PlaceRow
  extends
    Place,
    Record<
      | `${"tfr" | "births"}${"" | "_lo80" | "_hi80"}`
      | "last_year"
      | "last_tfr"
      | "tfr_moved"
      | "tfr_ratio"
      | "mab"
      | "births_share",
      number | null
    > {
  state: Job["state"] | null;
  data_through: string | null;
  warning: string | null;
}

interface Places extends Answer<PlaceRow> {
  total: number;
  pending: number;
  whole?: PlaceRow;
}

type Targets = Record<string, Record<string, number | { value: number; lo80?: number; hi80?: number }>>;

interface Projection {
  name: string;
  version: number;
  population: string;
  savedAt: string;
  reason: string;
  path: string;
  targets: Targets;
  versions?: Projection[];
}

interface Plausibility extends Record<"year" | "value" | "median" | "lo80" | "hi80" | "below", number> {
  indicator: string;
  sentence: string;
}

interface ProjectionPreview extends Answer<ForecastRow> {
  targets: Plausibility[];
  known: Known[];
  forecasts: Label[];
}

interface OutsideForecast {
  source: string;
  issued: string;
  values: { year: number; tfr: number; lo80: number | null; hi80: number | null }[];
}

interface OutsideScoreRow extends Record<
  "n" | "error" | "ensemble_error" | "frozen_error" | "bias" | "ensemble_bias",
  number
> {
  source: string;
  population: string;
  horizon: number | null;
  coverage80: number | null;
  ensemble_coverage80: number | null;
}

/** The first rows of a file or sheet, and how it would be read. */
interface TableView {
  file: string;
  sheet: string;
  rows: { line: number; cells: string[] }[];
  more: boolean;
  /** The mapping by which the table would be read, as JSON text. */
  mapping: string;
  problem: string;
  /** Whether the table is read, is one of several sheets to choose among, or is passed over, and why. */
  status: "chosen" | "offered" | "spare" | "unrelated" | "no-table";
  title: string;
  /** What can be read from the table, in words. */
  holds: string;
}

/** Says how to read an uploaded table. Keys that are not named here pass through the mapping editor unchanged. */
interface Mapping extends Record<string, unknown> {
  headerRows: number[];
  columns: MappedColumn[];
}

interface MappedColumn extends Record<string, unknown> {
  /** The column's number, counted from 1, or `block-1` for the headings above blocks of rows. */
  column: number | string;
  role: string;
  keep?: string[];
  drop?: string[];
  labels?: Record<string, string>;
}
