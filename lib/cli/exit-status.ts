/** Some input had errors, or a notebook failed. The good records were still processed. */
export const EXIT_BAD_INPUT = 1;
/** The command was called wrongly. A command reports this with commander's `command.error()`. */
export const EXIT_WRONG_CALL = 2;
