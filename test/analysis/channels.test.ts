import { describe, expect, it } from "vitest";
import { channelFrequencyMhz, channelsAt } from "../../lib/records/spectrum/channels";
import { Criteria } from "../../lib/criteria/criteria";

const criteria = Criteria.standard();

describe("channels", () => {
  it.each([
    ["5A", 174.928],
    ["12B", 225.648],
    [" 12d ", 229.072],
    ["6", 184.5],
    ["E12", 226.5],
    ["21", 474],
    ["K29", 538],
    ["Ch. 37", 602],
    ["69", 858],
  ])("%s is at %d MHz", (channel, frequencyMhz) => expect(channelFrequencyMhz(channel, criteria)).toBe(frequencyMhz));

  it.each(["4", "13", "20", "70", "13A", "12E", "37A", "R6", "", "6.5"])("refuses %j", (channel) => {
    expect(() => channelFrequencyMhz(channel, criteria)).toThrow(
      /expected a block 5A to 12D, or a channel 5 to 12 or 21 to 69/,
    );
  });

  it.each([
    [225.648, ["t-dab 12B"]],
    [205.5, ["a3-1-3 9", "a3-1-8 9"]],
    [226, ["vhf-8 12"]],
    [602, ["uhf 37"]],
    [602.001, []],
  ])("%d MHz fits %j", (frequencyMhz, expected) => {
    expect(channelsAt(frequencyMhz, criteria).map(({ raster, channel }) => `${raster} ${channel}`)).toEqual(expected);
  });
});
