// The public names. Whatever is exported here is kept working in every later release.

// Records
export type { Antenna, Polarisation, Radiation } from "./model/antenna";
export { MissingDataError } from "./model/missing-data";
export type * from "./model/records";

// Criteria
export { Criteria } from "./criteria/criteria";
export type { Criterion, CriterionChange, Standing } from "./criteria/criteria";
export type { Reading } from "./criteria/readings";

// Propagation

// Geography

// Analysis

// Rules

// Files

// Figures, tables and reports
