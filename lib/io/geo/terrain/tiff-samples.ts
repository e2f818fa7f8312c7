// The samples of a TIFF as heights in m, with every way in which it can mark a void or state a unit.
import type { GeoTIFF, GeoTIFFImage } from "geotiff";
import { lazyModule } from "../../../runtime/lazy";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "../../files/limits";
import { causeOf } from "../../files/read-file";
import { metresPerUnitOf } from "../grids/definitions";
import { VOID_BELOW_M, type Content } from "./raster";

const geotiff = lazyModule<typeof import("geotiff")>("geotiff");

export type Window = [left: number, top: number, right: number, bottom: number];
type SampleAt = (column: number, row: number) => number;

export interface HeightImage {
  readonly image: GeoTIFFImage;
  /** Gives heights in m within the window, and NaN at voids. */
  read(window: Window): Promise<SampleAt>;
}

const FULL_SIZE_MASK = 4;
const FLOATING_POINT = 3;
const LERC = 34887;
/** More than a file has of overviews and their masks. A damaged one can list its images in a circle. */
const MOST_IMAGES = 64;
const METRES_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/^(9001|m|met(re|er)s?)$/i, 1],
  [/^(9002|ft|f(oo|ee)t)$/i, 0.3048],
  [/^(9003|ftUS|US[ _-]survey[ _-]f(oo|ee)t|foot_US)$/i, 1200 / 3937],
  [/^(dm|decimet(re|er)s?)$/i, 0.1],
  [/^(1033|cm|centimet(re|er)s?)$/i, 0.01],
  [/^(1025|mm|millimet(re|er)s?)$/i, 0.001],
];
const REWRITE = "Rewrite it first: gdal_translate -co COMPRESS=DEFLATE in.tif out.tif";

export async function openHeights(content: Content): Promise<HeightImage> {
  const [image, ...others] = await imagesOf(content);
  const hasAlpha =
    image.getSamplesPerPixel() === 2 && Number(image.getFileDirectory().getValue("ExtraSamples")?.[0]) > 0;
  if ((image.getSamplesPerPixel() !== 1 && !hasAlpha) || image.getBitsPerSample() < 16) {
    throw new RangeError(
      `it has ${image.getSamplesPerPixel()} band(s) of ${image.getBitsPerSample()} bits, like a picture; ` +
        "expected one band of heights, of 16 bits or more",
    );
  }
  const maskFile = content.beside(".msk");
  const inner = others.find((each) => each.getFileDirectory().getValue("NewSubfileType") === FULL_SIZE_MASK);
  const mask = inner ?? (maskFile && (await imagesOf(maskFile))[0]);
  const { scale, offsetM, voidValue } = await scalingOf(image, content.beside(".aux.xml"));

  const read = async (window: Window): Promise<SampleAt> => {
    const sampleAt = await readBand(image, 0, window);
    const maskAt = hasAlpha ? await readBand(image, 1, window) : mask && (await readBand(mask, 0, window));
    return (column, row) => {
      const sample = sampleAt(column, row);
      const isVoid = Math.fround(sample) === voidValue || (maskAt && !maskAt(column, row));
      // A mark that is not declared would pass for a depression once it is scaled.
      return isVoid || (offsetM === 0 && sample <= VOID_BELOW_M) ? NaN : sample * scale + offsetM;
    };
  };
  return { image, read };
}

/** The library's own file reader would leave a bad file open, and allocate whatever length a damaged header asks for. */
async function imagesOf(content: Content): Promise<GeoTIFFImage[]> {
  const size = content.size();
  if (size > MAX_FILE_BYTES) throw new RangeError(BEYOND_LIMIT.fileSize);
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }) => {
    if (offset >= size || length > MAX_FILE_BYTES) throw new RangeError("it is cut short or damaged");
    return { data: new Uint8Array(content.read(offset, length)).buffer, offset, length };
  };
  const fetch = (slices: { offset: number; length: number }[]) =>
    Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data));
  try {
    const tiff: GeoTIFF = await geotiff().GeoTIFF.fromSource({
      fetch,
      fetchSlice,
      fileSize: size,
      close: async () => {},
    });
    // The library reads the lists that it defers as little-endian, whatever the file is.
    tiff.parser.eager = true;
    const images = [await tiff.getImage()];
    while (images.length < MOST_IMAGES && images[images.length - 1].getFileDirectory().nextIFDByteOffset !== 0) {
      images.push(await tiff.getImage(images.length));
    }
    return images;
  } catch (error) {
    throw new RangeError(`it is no GeoTIFF, or a damaged one (${causeOf(error)})`, { cause: error });
  }
}

/** GDAL keeps a scale in a file beside, in its own tag, or (with a vertical system) as the third pixel scale. */
async function scalingOf(
  image: GeoTIFFImage,
  aux?: Content,
): Promise<Record<"scale" | "offsetM" | "voidValue", number>> {
  const auxText = aux?.read(0, Math.min(aux.size(), 1e6)).toString() ?? "";
  const metadata = await image.getGDALMetadata(0);
  const stated = (name: string): unknown =>
    new RegExp(`<${name}(?: [^>]*)?>([^<]+)<`).exec(auxText)?.[1] ?? metadata?.[name.toUpperCase()];
  const { VerticalCSTypeGeoKey: system, VerticalUnitsGeoKey: unitCode } = image.getGeoKeys() ?? {};
  const directory = image.getFileDirectory();
  const scaleZ = (system && directory.getValue("ModelPixelScale")?.[2]) || 1;
  const tie = system ? directory.getValue("ModelTiepoint") : undefined;
  const offsetZ = tie ? tie[5] - tie[2] * scaleZ : 0;

  const ofSystem = system ? metresPerUnitOf(system) : 1;
  const unit = stated("UnitType") ?? unitCode;
  const ofUnit = METRES_PER_UNIT.find(([names]) => names.test(String(unit).trim()))?.[1];
  if (unit && !ofUnit) throw new RangeError(`its heights are in the unit "${String(unit)}"; expected metres or feet`);
  const metres = ofUnit ? ofUnit * Math.sign(ofSystem) : ofSystem;
  return {
    scale: Number(stated("Scale") ?? scaleZ) * metres,
    offsetM: Number(stated("Offset") ?? offsetZ) * metres,
    voidValue: Math.fround(Number(stated("NoDataValue") ?? image.getGDALNoData() ?? NaN)),
  };
}

/** A block that the file leaves out is NaN. The library would give zeros, which is sea level. */
async function readBand(image: GeoTIFFImage, band: number, window: Window): Promise<SampleAt> {
  const [left, top, right, bottom] = window;
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  const wholeBlocks = (from: number, to: number, step: number): number =>
    (Math.ceil(to / step) - Math.floor(from / step)) * step;
  const unpacked = wholeBlocks(left, right, blockWidth) * wholeBlocks(top, bottom, blockHeight);
  if (unpacked * image.getBytesPerPixel() > MAX_FILE_BYTES) {
    throw new RangeError(
      `the part round the site unpacks to more than ${MAX_FILE_BYTES / 1e6} MB, which is the limit. Resample it to 1″`,
    );
  }
  const directory = image.getFileDirectory();
  if (!image.littleEndian && ((await directory.loadValue("Predictor")) ?? 1) !== 1) {
    throw new RangeError(`it is big-endian and packed with a predictor, which cannot be read here. ${REWRITE}`);
  }
  const offsets = await directory.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets");
  const lengths = await directory.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts");
  if (!offsets || !lengths) throw new RangeError("it holds no samples");
  for (let block = 0; block < offsets.length; block++) {
    if (Number(offsets[block]) + Number(lengths[block]) > Number(image.source.fileSize)) {
      throw new RangeError("it is cut short");
    }
  }
  const samples = await image.readRasters({ window, samples: [band], interleave: true }).catch((error: unknown) => {
    throw new RangeError(`its samples cannot be unpacked (${causeOf(error)}). ${REWRITE}`, { cause: error });
  });
  // The library drops the mask by which LERC marks a missing float, and leaves a 0.
  const zeroIsVoid = directory.getValue("Compression") === LERC && image.getSampleFormat() === FLOATING_POINT;
  const across = Math.ceil(image.getWidth() / blockWidth);
  return (column, row) => {
    const block = Math.floor(row / blockHeight) * across + Math.floor(column / blockWidth);
    const sample = samples[(row - top) * (right - left) + column - left];
    return Number(lengths[block]) === 0 || (zeroIsVoid && sample === 0) ? NaN : sample;
  };
}
