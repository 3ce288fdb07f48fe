/**
 * For processes that need no network. Node parses these certificates at every start, which takes
 * several times as long as the start.
 */
export const OFFLINE = { NODE_EXTRA_CA_CERTS: '' };
