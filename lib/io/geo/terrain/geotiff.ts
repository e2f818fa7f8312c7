// Where the samples of a GeoTIFF lie.
import type { GeoTIFFImage } from "geotiff";
import { destination } from "../../../geography/geodesy";
import type { Position } from "../../../model/records";
import { causeOf } from "../../files/read-file";
import type { Box } from "../grids/definitions";
import { gridOf, type Grid } from "../grids/grids";
import { bilinear } from "./raster";
import type { Content, Pixel, Raster } from "./raster";
import { openHeights } from "./tiff-samples";

const MODEL_PROJECTED = 1;
const RASTER_PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
/** The EPSG codes that mean heights above the ellipsoid of WGS 84 or ETRS89. */
const ELLIPSOIDAL = [4979, 4937, 5030];
/** Cells of 1′ pass. With larger ones, a radial from 3 to 15 km would rest on a handful of samples. */
const COARSEST_CELL_KM = 2;
const CONVERT = "Convert it first: gdalwarp -t_srs EPSG:4326 -r bilinear -dstnodata -32768 in.tif out.tif";

/** A GeoTIFF in degrees or on a known grid. Only its header is read until a height is asked for. */
export async function geoTiffRaster(content: Content): Promise<Raster> {
  const { image, read } = await openHeights(content);
  const keys = image.getGeoKeys();
  if (!keys) throw new RangeError("it is a plain TIFF, which does not say where it lies; expected a GeoTIFF");
  const [width, height] = [image.getWidth(), image.getHeight()];
  const toCentre = keys.GTRasterTypeGeoKey === RASTER_PIXEL_IS_POINT ? 0 : 0.5;
  const pixelOf = pixelFinder(image, gridOfImage(image), toCentre);
  // Tiles of point samples may stop one step short of their neighbours, as Copernicus's do.
  const reach = 1 - toCentre + 1e-6;
  const holds = ([column, row]: Pixel): boolean =>
    column >= -0.5 && column <= width - 1 + reach && row >= -0.5 && row <= height - 1 + reach;

  const mayHold = ([west, south, east, north]: Box): boolean => {
    const corners = [west, east].flatMap((longitude) =>
      [south, north].map((latitude) => pixelOf({ latitude, longitude })),
    );
    return [width, height].every((count, axis) => {
      const [least, most] = rangeOf(corners, axis);
      // On a grid the box's sides are curves.
      const margin = 1 + (most - least) / 10;
      return most + margin >= 0 && least - margin <= count;
    });
  };
  const heightsAt = async (positions: readonly Position[]): Promise<(number | undefined)[]> => {
    const pixels = positions.map(pixelOf);
    const held = pixels.filter(holds);
    if (held.length === 0) return [];
    checkCells(pixelOf, positions[pixels.indexOf(held[0])]);
    const [[left, right], [top, bottom]] = [width, height].map((count, axis) => {
      const [least, most] = rangeOf(held, axis).map((place) => Math.min(Math.max(place, 0), count - 1));
      return [Math.floor(least), Math.ceil(most) + 1];
    });
    const sampleAt = await read([left, top, right, bottom]);
    return pixels.map((pixel, at) =>
      holds(pixel) ? bilinear(sampleAt, width, height, pixel, positions[at]) : undefined,
    );
  };
  const isEllipsoidal = [keys.VerticalCSTypeGeoKey, keys.GeographicTypeGeoKey].some((code) =>
    ELLIPSOIDAL.includes(code),
  );
  const doubt = isEllipsoidal
    ? "gives heights above the ellipsoid, which can be 60 m from those above the sea"
    : undefined;
  return { mayHold, heightsAt, doubt };
}

function gridOfImage(image: GeoTIFFImage): Grid {
  const keys = image.getGeoKeys() ?? {};
  const isProjected = keys.GTModelTypeGeoKey === MODEL_PROJECTED || keys.ProjectedCSTypeGeoKey;
  const code = isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey;
  const citation = String(keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? keys.GeogCitationGeoKey ?? "unnamed");
  const wkt = /ESRI PE String = (.*\])/.exec(citation)?.[1];
  const hasCode = code && code !== USER_DEFINED;
  if (!hasCode && !wkt) throw new RangeError(`its grid, ${JSON.stringify(citation)}, has no EPSG code. ${CONVERT}`);
  try {
    return gridOf(wkt && !hasCode ? wkt : `EPSG:${Number(code)}`);
  } catch (error) {
    const cause = hasCode ? `it is in EPSG:${Number(code)}, which is no known grid` : causeOf(error);
    throw new RangeError(`${cause}. ${CONVERT}`, { cause: error });
  }
}

function pixelFinder(image: GeoTIFFImage, grid: Grid, toCentre: number): (position: Position) => Pixel {
  const [xPerColumn, xPerRow, x0, yPerColumn, yPerRow, y0] = transformOf(image);
  const determinant = xPerColumn * yPerRow - xPerRow * yPerColumn;
  const middle = x0 + (xPerColumn * image.getWidth()) / 2;
  return (position) => {
    const [east, north] = grid.fromPosition(position);
    const x = east + (grid.geographic ? 360 * Math.round((middle - east) / 360) : 0) - x0;
    const y = north - y0;
    return [
      (x * yPerRow - y * xPerRow) / determinant - toCentre,
      (y * xPerColumn - x * yPerColumn) / determinant - toCentre,
    ];
  };
}

/** Easting and then northing, each as its change per column, its change per row and its value at the origin. */
function transformOf(image: GeoTIFFImage): number[] {
  const directory = image.getFileDirectory();
  const matrix = directory.getValue("ModelTransformation");
  if (matrix) return [0, 1, 3, 4, 5, 7].map((index) => matrix[index]);
  const tie = directory.getValue("ModelTiepoint");
  const scale = directory.getValue("ModelPixelScale");
  if (!tie || !scale) throw new RangeError("it does not say where it lies; expected a tie point and a pixel scale");
  return [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
}

function checkCells(pixelOf: (position: Position) => Pixel, position: Position): void {
  const [column, row] = pixelOf(position);
  const cellsPerKm = [0, 90].map((azimuthDeg) => {
    const [nextColumn, nextRow] = pixelOf(destination(position, azimuthDeg, 1));
    return Math.hypot(nextColumn - column, nextRow - row);
  });
  const cellKm = 1 / Math.min(...cellsPerKm);
  if (cellKm <= COARSEST_CELL_KM) return;
  throw new RangeError(
    `its cells are ${Number(cellKm.toPrecision(3))} km across, too coarse for effective heights; ` +
      `expected at most ${COARSEST_CELL_KM} km, and better 100 m`,
  );
}

function rangeOf(pixels: readonly Pixel[], axis: number): [least: number, most: number] {
  const places = pixels.map((pixel) => pixel[axis]);
  return [Math.min(...places), Math.max(...places)];
}
