export * from './accelerate/index.js';
export * from './epsilon/index.js';
export * from './scalar/index.js';
export * from './polynomial/index.js';
export * from './fixed-point/index.js';
export * from './projection/index.js';
export * from './henrici/index.js';
