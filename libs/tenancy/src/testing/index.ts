export {
  assertIsolation,
  inspectIsolation,
  type Finding,
  type IsolationOptions,
  type IsolationReport,
} from './isolation.js';
