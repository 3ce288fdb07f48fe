export { type IdMock, type MockOptions, mockIds } from './mock-ids.js';
