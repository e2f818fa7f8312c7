// The public names. Whatever is exported here is kept working in every later release.

// Records
export type { Antenna, Polarisation, Radiation } from "./model/antenna";
export { findAllotment, findAssignment, findOtherService } from "./model/find";
export { MissingDataError } from "./model/missing-data";
export type * from "./model/records";

// Criteria
export { Criteria } from "./criteria/criteria";
export type { Criterion, CriterionChange, Standing } from "./criteria/criteria";
export type { Reading } from "./criteria/readings";

// Propagation
export type { Surface } from "./propagation/curves";
export { ge06FieldStrength, type Ge06FieldStrengthInput } from "./propagation/ge06";
export { fieldStrength } from "./propagation/p1546";
export type { FieldStrengthInput, ReceiverArea } from "./propagation/p1546-input";
export type { Zone, ZoneSection } from "./propagation/zones";

// Geography
export * from "./geography/public";

// Analysis
export type { CalculationPoint, Conformity } from "./analysis/conformity-types";
export type { AnalysisOptions } from "./analysis/context";
export type { Contour, ContourProperties, ContourRole, Contours, ContourSource } from "./analysis/contour-types";
export { coordinationContours } from "./analysis/coordination";
export { type FieldProfile, fieldProfile } from "./analysis/field-profile";
export { avoidingPattern, conformingPattern } from "./analysis/remedies";
export type { Remedy } from "./analysis/remedy";

// Rules
export * from "./rules/public";

// Files
export * from "./io/public";
export * from "./io/terrain/public";
export * from "./io/tables/public";

// Figures, tables and reports
export * from "./present/public";
export * from "./present/reports/public";

// Batches
export * from "./batch/public";
