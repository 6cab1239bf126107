import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Runs a Node program, never two of it at once. If it fails, it stays down until the next restart. */
export function restartable(file, args, env) {
  let child;
  let ended;
  let isRestarting = false;
  let isStopped = false;

  function start() {
    child = fork(file, args, { env });
    ended = once(child, 'exit').then(([code]) => {
      if (code && !isRestarting && !isStopped) {
        console.error('The server has failed. Save a file to start it again.');
      }
    });
  }

  function end() {
    child.kill();
    return ended;
  }

  start();
  return {
    async restart() {
      if (isRestarting || isStopped) {
        return;
      }

      console.log('Restarting the server...');
      isRestarting = true;
      await end();
      isRestarting = false;
      if (!isStopped) {
        start();
      }
    },

    stop() {
      isStopped = true;
      return end();
    },
  };
}
