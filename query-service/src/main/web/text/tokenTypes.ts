/** The kinds of token that are priced apart, as in the server's `TokenType`. */
export const TOKEN_TYPES: { key: string; title: string; partOf?: string }[] = [
  { key: "input", title: "Input" },
  { key: "cache_read", title: "Cache read", partOf: "input" },
  { key: "cache_read_audio", title: "Cache read, audio", partOf: "cache_read" },
  { key: "cache_read_image", title: "Cache read, image", partOf: "cache_read" },
  { key: "cache_read_video", title: "Cache read, video", partOf: "cache_read" },
  { key: "cache_write", title: "Cache write", partOf: "input" },
  { key: "cache_write_1h", title: "Cache write, 1 hour", partOf: "cache_write" },
  { key: "input_audio", title: "Input, audio", partOf: "input" },
  { key: "input_image", title: "Input, image", partOf: "input" },
  { key: "input_video", title: "Input, video", partOf: "input" },
  { key: "output", title: "Output" },
  { key: "reasoning", title: "Reasoning", partOf: "output" },
  { key: "output_audio", title: "Output, audio", partOf: "output" },
  { key: "output_image", title: "Output, image", partOf: "output" },
  { key: "output_video", title: "Output, video", partOf: "output" },
];
