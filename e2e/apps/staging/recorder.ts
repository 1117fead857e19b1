import { startRecorder, type Recorder } from 'mcrel/recorder';

const options = new URLSearchParams(location.search);

/** With `?unrecorded` there is none, for the benchmark. */
export const recorder: Recorder | undefined = options.has('unrecorded')
  ? undefined
  : startRecorder({
      version: '1.4.0',
      button: true,
      seconds: Number(options.get('seconds')) || 120,
      ...(options.has('upload') && { onError: (report) => fetch('/reports', { method: 'POST', body: report }) }),
    });
