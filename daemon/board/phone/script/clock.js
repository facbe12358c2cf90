// The phone's clock may be wrong, and may be set at any moment. drayd's is the true one.
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const WEEK = 7 * 24 * HOUR;

// offset leads from the phone's clock to the true time. jumps adds up all by which that clock has not simply run on.
const clock = { offset: 0, jumps: 0, wall: Date.now(), running: performance.now(), drawn: 0, wasHidden: true };

// startClock takes when the page was drawn. That is now, unless the page has been here before and so comes from a cache.
function startClock(drawn) {
  Object.assign(clock, recall("clock"), { running: performance.now(), wasHidden: true });
  watchClock();
  if (drawn > clock.drawn) {
    clock.drawn = drawn;
    setClock(drawn);
  }
}

// watchClock tells a clock that was set from a phone that slept, which stops the running time too. Only a hidden page sleeps.
function watchClock() {
  const wall = Date.now();
  const running = performance.now();
  const jump = wall - clock.wall - (running - clock.running);
  if (Math.abs(jump) > 2 * SECOND) {
    clock.jumps += Math.abs(jump);
    if (!clock.wasHidden || jump < 0 || jump > WEEK) clock.offset -= jump;
  }
  Object.assign(clock, { wall, running, wasHidden: document.hidden });
}

function trueNow() {
  watchClock();
  return clock.wall + clock.offset;
}

const keepClock = () => remember("clock", clock);

// setClock corrects the taps since the last contact too, unless a jump after one may be what has put the clock out.
function setClock(now) {
  const error = now - trueNow();
  clock.offset += error;
  keepClock();
  changeQueue((queue) => {
    for (const entry of queue.filter((entry) => entry.jumps !== undefined)) {
      if (Math.abs(error) > Math.abs(clock.jumps - entry.jumps) + MINUTE) entry.at += error;
      delete entry.jumps;
    }
    return queue;
  });
}
