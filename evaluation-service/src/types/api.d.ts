// The answers of the API, as far as the dashboard reads them.

interface Entry {
  code: string;
  name: string;
  firstYear: number;
  lastYear: number;
}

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
  upload: { files: string[]; ignored: string[]; notes: string[]; warnings: string[] };
  changes: Changes;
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
  state: "running" | "done";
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
}

interface Label {
  population: string;
  origin: number;
  recipe: { id: string; settings: Record<string, string> };
  fittingYears: string;
  notes: string[];
  warning: string | null;
}

interface Fit {
  label: Label;
  firstAge: number;
  arrays: Record<string, number[][]>;
  texts: Record<string, string>;
}

interface Answer<Row> {
  rows: Row[];
}

interface ObservationRow {
  year: number;
  age: number;
  width: number;
  rate: number | null;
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
}

interface Forecasts extends Answer<ForecastRow> {
  jobs: Job[];
  forecasts: Label[];
  issued: { job: Job; receivedAt: string }[];
}

interface ScoreRow {
  population: string;
  measure: string;
  horizon: number;
  metric: string;
  value: number;
  n: number;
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

interface Projection extends Answer<ScenarioRow> {
  start: Record<string, number>;
  notes: string[];
}
