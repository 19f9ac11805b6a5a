/** Counts the jobs that are running in each lane of this process. */
export class Lanes {
  readonly #running = new Map<string, number>();

  constructor(private readonly width: number) {}

  full(): string[] {
    return [...this.#running.keys()].filter((lane) => !this.hasRoom(lane));
  }

  hasRoom(lane: string): boolean {
    return (this.#running.get(lane) ?? 0) < this.width;
  }

  async occupy(lane: string, work: () => Promise<void>): Promise<void> {
    this.#count(lane, 1);
    try {
      await work();
    } finally {
      this.#count(lane, -1);
    }
  }

  #count(lane: string, step: number): void {
    const running = (this.#running.get(lane) ?? 0) + step;
    if (running > 0) this.#running.set(lane, running);
    else this.#running.delete(lane);
  }
}
