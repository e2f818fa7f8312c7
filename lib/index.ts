// The public names. Whatever is exported here is kept working in every later release.

// Records
export type { Antenna, Polarisation, Radiation } from "./model/antenna";
export { findAllotment, findAssignment, findOtherService } from "./model/find";
export { MissingDataError } from "./model/missing-data";
export type * from "./model/records";
export { allotment, change, otherService, station } from "./records/builders/builders";
export type {
  AllotmentInput,
  Changes,
  Notch,
  OtherServiceInput,
  PlaceInput,
  StationChanges,
  StationInput,
} from "./records/builders/inputs";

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
export { administrationOf, allAreas, areaName } from "./geography/areas";
export type { GeographicalArea } from "./geography/areas";
export { Boundaries } from "./geography/boundaries";
export type { AreaOutline, Reached } from "./geography/boundaries";
export { azimuthDeg, destination, distanceKm } from "./geography/geodesy";
export { hasTerritoryInPlanningArea, inPlanningArea } from "./geography/planning-area";
export type { GeographyOptions } from "./geography/planning-area";
export type { AntennaSite } from "./geography/terrain";
export { ZoneMap } from "./geography/zone-map";
export type { ZoneOutline } from "./geography/zone-map";

// Analysis
export type { CalculationPoint, Conformity } from "./analysis/conformity/conformity-types";
export type { AnalysisOptions } from "./records/context";
export type {
  AlsoReached,
  Contour,
  ContourProperties,
  ContourRole,
  Contours,
  ContourSource,
} from "./analysis/contours/contour-types";
export { coordinationContours } from "./rules/agreement/section-i";
export { type FieldProfile, fieldProfile } from "./analysis/contours/field-profile";
export { avoidingPattern } from "./advice/avoiding-pattern";
export { conformingPattern } from "./advice/conforming-pattern";
export type { Remedy } from "./advice/remedy";
export { robustness } from "./advice/robustness";
export type { Margin, Robustness, TriggerMargins } from "./advice/robustness";

// Compatibility
export { compatibility } from "./analysis/interference/compatibility";
export type {
  Compatibility,
  CompatibilityOptions,
  CompatibilityRow,
  NotExamined,
} from "./analysis/interference/compatibility-types";
export { type PairRatio, protectionRatio } from "./analysis/protection/protection-ratio";
export { coverage } from "./analysis/coverage/coverage";
export type * from "./analysis/coverage/coverage-types";
export type { RankedChannel, RankOptions } from "./advice/rank-channels";
export { rankChannels } from "./batch/rank-channels";
export { maximumErp, type MaximumErp, type MaximumErpOptions } from "./advice/maximum-erp";

// Rules
export type { Evidence } from "./rules/evidence";
export { examine, findingOf } from "./rules/examine";
export type { Case, CaseInput, Conclusion, Finding, FindingOf, Outcome } from "./rules/finding";
export type { RuleId, Value } from "./rules/values";
export type { ExamineOptions, RuleDescription } from "./rules/rule";
export { article4Dates } from "./rules/agreement/article-4-dates";
export type { Article4Date, Article4DateOptions } from "./rules/agreement/article-4-dates";
export { allRules } from "./rules/rules";
export { compare } from "./rules/comparison";
export type { Comparison, Difference, FindingComparison } from "./rules/comparison";

// Files
export { loadCriteria, saveCriteria } from "./io/criteria-file";
export { examplePath, loadExample } from "./io/examples";
export type { ExampleFiles } from "./io/examples";
export { screenIfic, type ScreeningOptions } from "./batch/screen-ific";
export type * from "./rules/screening/screening-types";
export { loadIfic } from "./batch/load-ific";
export type { Ific, IficSet } from "./model/ific";
export { load } from "./io/load";
export type { LoadOptions, LoadResult } from "./io/load";
export { loadBoundaries, loadZones } from "./io/geo/map-files";
export { loadPlaces } from "./io/geo/places";
export type { NoticeRemainder } from "./io/notices/read-notices";
export { save } from "./io/save";
export type { SaveOptions } from "./io/save";
export { loadPattern, type PatternOptions } from "./io/antennas/load-pattern";
export { effectiveHeights, withTerrain } from "./io/geo/terrain/effective-heights";
export type { TerrainOptions } from "./io/geo/terrain/effective-heights";
export { loadColumnMap } from "./io/tables/column-map-file";
export type { ColumnMap, ColumnUse, TableOptions } from "./io/tables/types";

// Figures, tables and reports
export { characteristics } from "./present/document/characteristics";
export type { DataFrame } from "./present/data-frame";
export type { Figure, FigureOptions, PlotlyObject } from "./present/figures/kit/figure";
export { figuresOf, toDataFrame } from "./present/viewers";
export { antennaPatternFigure } from "./present/figures/charts/antenna-pattern";
export { effectiveHeightsFigure } from "./present/figures/charts/effective-heights";
export { fieldProfileFigure } from "./present/figures/charts/field-profile";
export { fieldStrengthFigure } from "./present/figures/charts/field-strength";
export type { FieldStrengthCurves } from "./present/figures/charts/field-strength";
export { interactiveFigures } from "./notebook/display/interactive";
export type { Labelled } from "./present/figures/kit/subjects";
export { contourMap } from "./present/figures/maps/contour-map";
export type { MapOptions } from "./present/figures/maps/map";
export { fieldStrengthMap } from "./present/figures/maps/field-strength-map";
export { planningAreaMap } from "./present/figures/maps/planning-area-map";
export { stationMap } from "./present/figures/maps/station-map";
export { zonesMap } from "./present/figures/maps/zones-map";
export type { ZonesMapOptions } from "./present/figures/maps/zones-map";
export { renderPng } from "./output/pictures/png";
export type { PngOptions } from "./output/pictures/png";
export { renderSvg } from "./output/pictures/svg";
export { saveFigure } from "./output/pictures/save-figure";
export { show } from "./notebook/display/show";
export type { Cell, Characteristic, Table } from "./present/document/table";
export { tablesOf } from "./present/document/result-tables";
export { saveLetters } from "./output/reports/save-letters";
export type { Decision, LetterOptions, ReportAddition, ReportOptions } from "./output/reports/options";
export { saveReport } from "./output/reports/save-report";
export { checkAnswer } from "./notebook/display/exercises";
export type { Answer, Exercise } from "./live/marking";

// The live view
export { explore } from "./live/explore";
export type { ControlName } from "./live/controls";
export type { ControlOptions, ExploreOptions, Explorer } from "./live/explore";

// Batches
export { contoursOfAll, examineAll } from "./batch/batches";
export type { Batch, BatchEntry, BatchOptions } from "./batch/types";
