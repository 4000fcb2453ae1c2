/** Past this an edit no longer follows the hand. */
export const MAX_EDITED_CELLS = 20_000;
export const MAX_CORNERS = 200;
/** In degrees, inside the domain or outside it. */
export const LEAST_ANGLE = 10;
/** A domain's width over its shortest side or narrowest gap. */
export const MAX_DETAIL = 200;
