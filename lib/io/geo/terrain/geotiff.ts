import { open } from "node:fs/promises";
import type { FileHandle } from "node:fs/promises";
import type { GeoTIFFImage } from "geotiff";
import type { Position } from "../../../model/records";
import { lazyModule } from "../../../runtime/lazy";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "../../files/limits";
import { bilinear } from "./raster";
import type { Raster } from "./raster";

const geotiff = lazyModule<typeof import("geotiff")>("geotiff");

type Pixel = [column: number, row: number];

/** EPSG codes of longitude and latitude on WGS 84, or on ETRS89, which is within a metre of it. */
const WGS_84 = [4326, 4979, 4258, 4937];
const MODEL_PROJECTED = 1;
const RASTER_PIXEL_IS_POINT = 2;
const UNIT_METRE = 9001;
const USER_DEFINED = 32767;
const CONVERT = "Convert it first: gdalwarp -t_srs EPSG:4326 -r bilinear -dstnodata -32768 in.tif out.tif";

/** Reads the window of a GeoTIFF that holds the positions, unless it holds none of them. */
export async function readGeoTiff(file: string, positions: readonly Position[]): Promise<Raster | undefined> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    if (size > MAX_FILE_BYTES) throw new RangeError(BEYOND_LIMIT.fileSize);
    const image = await firstImage(handle, size);
    checkContent(image);
    const pixelOf = pixelFinder(image);
    const pixels = positions.map(pixelOf).filter((pixel) => pixel !== undefined);
    if (pixels.length === 0) return undefined;
    await checkBlocks(image, size);

    const [left, right] = rangeOf(pixels, 0, image.getWidth());
    const [top, bottom] = rangeOf(pixels, 1, image.getHeight());
    const sampleAt = await readWindow(image, [left, top, right, bottom]);
    const heightAt = (position: Position): number | undefined => {
      const pixel = pixelOf(position);
      return pixel && bilinear(sampleAt, right - left, bottom - top, [pixel[0] - left, pixel[1] - top]);
    };
    return { file, heightAt };
  } finally {
    await handle.close();
  }
}

/** The library's own file reader would leave a bad file open, and allocate whatever length a damaged header asks for. */
async function firstImage(handle: FileHandle, size: number): Promise<GeoTIFFImage> {
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }) => {
    if (offset >= size || length > MAX_FILE_BYTES) throw new RangeError("it is cut short or damaged");
    const { buffer } = await handle.read(new Uint8Array(length), 0, length, offset);
    return { data: buffer.buffer, offset, length };
  };
  const fetch = (slices: { offset: number; length: number }[]) =>
    Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data));
  try {
    const tiff = await geotiff().GeoTIFF.fromSource({ fetch, fetchSlice, fileSize: size, close: async () => {} });
    return await tiff.getImage();
  } catch (error) {
    throw new RangeError(`it is no GeoTIFF, or a damaged one (${(error as Error).message})`, { cause: error });
  }
}

function checkContent(image: GeoTIFFImage): void {
  const keys = image.getGeoKeys();
  if (!keys) throw new RangeError("it is a plain TIFF, which does not say where it lies; expected a GeoTIFF");
  const nameOf = (code: unknown, citation: unknown): string =>
    code && code !== USER_DEFINED ? `EPSG:${Number(code)}` : JSON.stringify(citation ?? "an unnamed system");
  if (keys.GTModelTypeGeoKey === MODEL_PROJECTED || keys.ProjectedCSTypeGeoKey) {
    const name = nameOf(keys.ProjectedCSTypeGeoKey, keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey);
    throw new RangeError(`it is projected, in ${name}; expected longitude and latitude on WGS 84. ${CONVERT}`);
  }
  if (!WGS_84.includes(keys.GeographicTypeGeoKey)) {
    const name = nameOf(keys.GeographicTypeGeoKey, keys.GeogCitationGeoKey);
    throw new RangeError(`its coordinates are in ${name}; expected WGS 84 or ETRS89. ${CONVERT}`);
  }
  if ((keys.VerticalUnitsGeoKey ?? UNIT_METRE) !== UNIT_METRE) {
    throw new RangeError(`its heights are in the unit EPSG:${Number(keys.VerticalUnitsGeoKey)}; expected metres`);
  }
  if (image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() < 16) {
    throw new RangeError(
      `it has ${image.getSamplesPerPixel()} band(s) of ${image.getBitsPerSample()} bits, like a picture; ` +
        "expected one band of heights, of 16 bits or more",
    );
  }
}

/** Blocks that are not in the file would be read as zeros, which is sea level. */
async function checkBlocks(image: GeoTIFFImage, size: number): Promise<void> {
  const directory = image.getFileDirectory();
  const offsets = await directory.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets");
  const lengths = await directory.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts");
  if (!offsets || !lengths) throw new RangeError("it holds no samples");
  for (let block = 0; block < offsets.length; block++) {
    if (Number(offsets[block]) + Number(lengths[block]) > size) throw new RangeError("it is cut short");
    if (Number(lengths[block]) === 0 && image.getGDALNoData() === null) {
      throw new RangeError("it leaves out some blocks, and declares no value for voids");
    }
  }
}

/** Gives a position's place among the samples, whole at their centres, or nothing beyond the image's edge. */
function pixelFinder(image: GeoTIFFImage): (position: Position) => Pixel | undefined {
  const [xPerColumn, xPerRow, x0, yPerColumn, yPerRow, y0] = transformOf(image);
  const determinant = xPerColumn * yPerRow - xPerRow * yPerColumn;
  const toCentre = image.getGeoKeys()?.GTRasterTypeGeoKey === RASTER_PIXEL_IS_POINT ? 0 : 0.5;
  const [width, height] = [image.getWidth(), image.getHeight()];
  const middle = x0 + (xPerColumn * width) / 2;
  return ({ latitude, longitude }) => {
    const x = longitude + 360 * Math.round((middle - longitude) / 360) - x0;
    const column = (x * yPerRow - (latitude - y0) * xPerRow) / determinant - toCentre;
    const row = ((latitude - y0) * xPerColumn - x * yPerColumn) / determinant - toCentre;
    // Tiles of point samples may stop one step short of their neighbours, as Copernicus's do.
    const reach = 1 - toCentre + 1e-6;
    const inside = column >= -0.5 && column <= width - 1 + reach && row >= -0.5 && row <= height - 1 + reach;
    return inside ? [column, row] : undefined;
  };
}

/** Longitude and then latitude, each as its change per column, its change per row and its value at the origin. */
function transformOf(image: GeoTIFFImage): number[] {
  const directory = image.getFileDirectory();
  const matrix = directory.getValue("ModelTransformation");
  if (matrix) return [0, 1, 3, 4, 5, 7].map((index) => matrix[index]);
  const tie = directory.getValue("ModelTiepoint");
  const scale = directory.getValue("ModelPixelScale");
  if (!tie || !scale) throw new RangeError("it does not say where it lies; expected a tie point and a pixel scale");
  return [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
}

/** The first sample, and the one after the last, that interpolation at the pixels needs along one axis. */
function rangeOf(pixels: readonly Pixel[], axis: 0 | 1, count: number): [number, number] {
  const values = pixels.map((pixel) => Math.min(Math.max(pixel[axis], 0), count - 1));
  return [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values)) + 1];
}

async function readWindow(image: GeoTIFFImage, window: number[]): Promise<(index: number) => number> {
  const [left, top, right, bottom] = window;
  const wholeBlocks = (from: number, to: number, step: number): number =>
    (Math.ceil(to / step) - Math.floor(from / step)) * step;
  const unpacked = wholeBlocks(left, right, image.getTileWidth()) * wholeBlocks(top, bottom, image.getTileHeight());
  if (unpacked * image.getBytesPerPixel() > MAX_FILE_BYTES) {
    throw new RangeError(
      `the part round the site unpacks to more than ${MAX_FILE_BYTES / 1e6} MB, which is the limit. Resample it to 1″`,
    );
  }
  const samples = await image.readRasters({ window, interleave: true });
  const metadata = await image.getGDALMetadata(0);
  const [scale, offset] = [Number(metadata?.SCALE ?? 1), Number(metadata?.OFFSET ?? 0)];
  const voidValue = Math.fround(image.getGDALNoData() ?? NaN);
  return (index) => (Math.fround(samples[index]) === voidValue ? NaN : samples[index] * scale + offset);
}
