import { Client } from './client';
import { byId, element } from './dom';
import type { Failure, Frame, Outline } from './messages';
import type { Scenario } from './scenario';
import { Speedometer } from './speedometer';
import { Dashboard } from './views/dashboard';

/** How long a run lasts on screen at normal speed, if the solver can keep up. */
const RUN_MILLISECONDS = 6000;
/** A hidden tab gets no frames, and must not leap ahead when it comes back. */
const LONGEST_GAP = 100;

type State = 'loading' | 'paused' | 'playing' | 'over' | 'failed';

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

function save(file: Blob, name: string): void {
  const link = element('a', { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** One run of a scenario. It has one frame under way at a time, so a slow solver never builds a queue. */
export class Player {
  state: State = 'loading';
  private readonly client = new Client();
  private readonly speedometer: Speedometer;
  private dashboard?: Dashboard;
  private wantsPlay = false;
  private stepsWanted = 0;
  private wantsRedraw = true;
  private isClosed = false;
  private wake = (): void => {};

  constructor(scenario: Scenario, onOpen: () => void, onFailure: (failure: Failure) => void) {
    const problem = { ...scenario.problem, limiter: scenario.limiters[0] };
    this.speedometer = new Speedometer(structuredClone(problem), (rates) => this.dashboard?.readouts.showRace(rates));
    this.enter('loading');
    this.client
      .call('open', scenario)
      .then((outline) => {
        onOpen();
        return this.run(outline);
      })
      .catch((failure) => {
        this.enter('failed');
        onFailure(failure);
      });
  }

  togglePlay(): void {
    this.wantsPlay = !this.wantsPlay;
    this.redraw();
  }

  step(): void {
    this.wantsPlay = false;
    this.stepsWanted++;
    this.wake();
  }

  close(): void {
    this.isClosed = true;
    this.client.close();
    this.speedometer.close();
  }

  private redraw(): void {
    this.wantsRedraw = true;
    this.wake();
  }

  private enter(state: State): void {
    this.state = state;
    document.body.dataset.state = state;
    byId('play').textContent = state === 'playing' ? 'Pause' : state === 'over' ? 'Replay' : 'Play';
  }

  private async run(outline: Outline): Promise<void> {
    const download = async (run: number): Promise<void> =>
      save(await this.client.call('csv', run), `${outline.limiters[run].label}.csv`);
    const dashboard = new Dashboard(outline, () => this.redraw(), download);
    this.dashboard = dashboard;
    let [goal, before] = [0, 0];
    for (;;) {
      if (this.state !== 'playing' && !this.wantsRedraw && this.stepsWanted === 0)
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      const now = await nextFrame();
      const share = (Math.min(now - before, LONGEST_GAP) / RUN_MILLISECONDS) * Number(byId<'select'>('pace').value);
      before = now;
      if (this.isClosed) return;
      if (this.wantsPlay) {
        goal += share * outline.endTime;
        this.speedometer.poll();
      }
      const frame = await this.fetch(goal, dashboard);
      // A solver that cannot keep up owes nothing later.
      goal = this.wantsPlay && !frame.isBehind ? Math.max(goal, frame.time) : frame.time;
      this.wantsPlay &&= !frame.isOver;
      dashboard.show(frame);
      this.enter(frame.isOver ? 'over' : this.wantsPlay ? 'playing' : 'paused');
    }
  }

  private fetch(goal: number, { viewport }: Dashboard): Promise<Frame> {
    this.wantsRedraw = false;
    if (this.stepsWanted === 0) return this.client.call('advance', this.wantsPlay ? goal : 0, viewport);
    this.stepsWanted--;
    return this.client.call('advance', 'step', viewport);
  }
}
