/** The scene's own fields for what was imported. */
export const setFields = {};
