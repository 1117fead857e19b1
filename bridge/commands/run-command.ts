import type { Redaction } from '../codec/redaction';
import type { Recorder } from '../history/recorder';
import { loadSettings, saveSettings } from '../link/settings';
import type { Command, Toggle } from '../protocol/commands';
import { readSlice } from './inspect';

export interface CommandTarget {
  readonly name: string;
  readonly recorder: Recorder;
  readonly redaction: Redaction | undefined;
}

function toggle({ name, recorder }: CommandTarget, which: Toggle, on: boolean): void {
  if (which === 'locked' || which === 'held') {
    if (on && !recorder.locked && !recorder.held) recorder.blocked = 0;
    recorder[which] = on;
    return;
  }
  if (which === 'paused') recorder.setPaused(on);
  saveSettings(name, { ...loadSettings(name), [which]: on });
}

/** Carries out what the panel asks. What it throws is shown to the user. */
export function runCommand(target: CommandTarget, command: Command): unknown {
  const { recorder } = target;
  switch (command.name) {
    case 'jump':
      return recorder.jump(command.seq);
    case 'toggle':
      return toggle(target, command.toggle, command.on);
    case 'clear':
      return recorder.clear();
    case 'read':
      return readSlice(recorder.log, target.redaction, command.place, command.offset);
    default:
      throw new Error('This page has an older mcrel library, which cannot do that. Update the library.');
  }
}
