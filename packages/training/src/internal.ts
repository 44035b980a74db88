export { askingQueue } from "./asking-queue.js";
export { Recorder } from "./recorder.js";
export { isRecording, printRecording, type Recording, readRecording, TrainingError } from "./recording.js";
export {
  type Fit,
  isHeldOut,
  type Places,
  printModel,
  TRAIN_DEFAULTS,
  type TrainOptions,
  train,
} from "./train.js";
