// The page cuts a text or a list to these, and readers accept no more.
export const MAX_TEXT_LENGTH = 2000;
export const MAX_LIST_LENGTH = 5000;
