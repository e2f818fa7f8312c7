import { symbolsOf } from "../../analysis/contours/contour-types";
import type { Position as Coordinates } from "geojson";
import type { Contour, ContourRole, Contours, ContourSource } from "../../analysis/contours/contour-types";
import { round } from "../../model/numbers";
import type { Problem } from "../../model/records";
import { counted } from "../../model/wording";
import { describeProblem } from "../files/problems";

/** Okabe and Ito's colours, in KML's order of blue, green, red. */
const COLOURS: Readonly<Record<ContourRole, string>> = {
  broadcasting: "b27200",
  "other-service": "005ed5",
  transmitting: "739e00",
  receiving: "a779cc",
  combined: "000000",
};

/** XML 1.0 has no way to write these at all. */
const NOT_IN_XML = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/**
 * Contours as a KML document, with a folder for each record.
 * @param errors What kept other records out of it, such as an interruption. The document then says that it is partial.
 */
export function contoursToKml(all: readonly Contours[], errors: readonly Problem[] = []): string {
  const styles = Object.entries(COLOURS).map(
    ([role, colour]) =>
      `<Style id="${role}"><LineStyle><color>ff${colour}</color><width>2</width></LineStyle>` +
      `<PolyStyle><color>26${colour}</color></PolyStyle></Style>`,
  );
  const isPartial = errors.length > 0;
  const name = text("name", `GE06 coordination contours${isPartial ? " (partial)" : ""}`);
  const caveat = `This file is partial. It holds ${counted(all.length, "record")}; other input was not read or not calculated.`;
  const head = isPartial
    ? [name, text("description", caveat), ...styles, data({ errors: errors.map(describeProblem).join("\n") })]
    : [name, ...styles];
  const document = element("Document", ...head, all.map(folder).join(""));
  return `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n${document}</kml>\n`;
}

function folder({ id, name, features, sources, summary, warnings, criteria }: Contours): string {
  const notes = data({
    summary,
    warnings: warnings.join("\n"),
    criteria: criteria.map((each) => `${each.id} = ${each.value} ${each.unit} (${each.standing})`).join("\n"),
  });
  const title = text("name", name ? `${id} ${name}` : id);
  return element("Folder", title, notes, ...features.map(contourMark), ...sources.map(sourceMark));
}

function contourMark({ properties, geometry }: Contour): string {
  const { id, role, triggerDbuvm, timePercent, rxHeightM, affected } = properties;
  const alsoReached = symbolsOf(properties.alsoReached).join(" ") || undefined;
  const polygons = (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates)
    .filter((rings) => rings.length > 0)
    .map(polygon);
  return element(
    "Placemark",
    text("name", `${id}: ${role}${triggerDbuvm === undefined ? "" : `, ${round(triggerDbuvm, 1)} dB(µV/m)`}`),
    text("styleUrl", `#${role}`),
    data({ id, role, triggerDbuvm, timePercent, rxHeightM, affected: affected.join(" "), alsoReached }),
    polygons.length > 1 ? element("MultiGeometry", ...polygons) : polygons.join(""),
  );
}

function sourceMark({ label, points }: ContourSource): string {
  const path = points.map(({ longitude, latitude }) => [longitude, latitude]);
  const shape =
    path.length === 1
      ? element("Point", coordinates(path))
      : element("LineString", text("tessellate", "1"), coordinates([...path, ...path.slice(0, 1)]));
  return element("Placemark", text("name", label), shape);
}

function polygon(rings: readonly Coordinates[][]): string {
  const boundaries = rings.map((ring, index) =>
    element(index === 0 ? "outerBoundaryIs" : "innerBoundaryIs", element("LinearRing", coordinates(ring))),
  );
  return element("Polygon", text("tessellate", "1"), ...boundaries);
}

function coordinates(path: readonly Coordinates[]): string {
  return text(
    "coordinates",
    path.map(([longitude, latitude]) => `${round(longitude, 6)},${round(latitude, 6)}`).join(" "),
  );
}

/** Values go in ExtendedData, because viewers take a description for HTML. */
function data(values: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return element(
    "ExtendedData",
    ...given.map(([name, value]) => `<Data name="${name}">${text("value", String(value))}</Data>`),
  );
}

function element(name: string, ...children: string[]): string {
  return `<${name}>${children.join("")}</${name}>\n`;
}

function text(name: string, value: string): string {
  const escaped = value
    .replace(NOT_IN_XML, " ")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
  return `<${name}>${escaped}</${name}>`;
}
