import { lazyModule } from "../runtime/lazy";

/** Turf is slow to load, so nothing on the way to a single station's contour uses it. */
export const turf = lazyModule<typeof import("@turf/turf")>("@turf/turf");
