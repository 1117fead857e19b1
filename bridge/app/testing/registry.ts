// Stands in for the page's list of stores, so that a test can reach each connection.
import { runCommand } from '../commands/run-command';
import { Connection } from '../link/connection';
import { quiet } from './travel';

let latest: Connection;

export const openConnection = (adapter, options) => (latest = new Connection(adapter, options, () => {}));
export const closeConnection = (connection) => (connection.withdraw(), connection.close());

/** Drives the store that connected last, as a panel would. */
export function driveLatest() {
  const connection = latest;
  const { log, travel, present } = connection.router;
  const run = async (command) => {
    const result: any = await runCommand(connection, command);
    await quiet();
    return result;
  };
  return {
    connection,
    log,
    travel,
    notices: present.notices,
    run,
    jump: (seq) => run({ name: 'jump', seq }),
    lock: () => run({ name: 'toggle', toggle: 'locked', on: true }),
    listed: () => run({ name: 'writes' }),
    labels: () => Array.from({ length: log.size }, (_, index) => log.at(log.first + index)!.label),
  };
}
