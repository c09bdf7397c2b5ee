// Shares the page's one thread between long jobs and the page itself.

const SLICE_MILLISECONDS = 10;

// A message comes back as soon as the page has had its turn, where a timer would wait some milliseconds more.
const channel = new MessageChannel();
let sliceEnd = 0;
/** @type {Promise<void> | null} */
let comingSlice = null;

/** @returns {boolean} */
export function isSliceOver() {
  return performance.now() > sliceEnd;
}

/**
 * Waits for the next slice, which all jobs share.
 * @returns {Promise<void>}
 */
export function nextSlice() {
  comingSlice ??= new Promise((resolve) => {
    channel.port1.onmessage = () => {
      comingSlice = null;
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
      resolve();
    };
    channel.port2.postMessage(null);
  });
  return comingSlice;
}
