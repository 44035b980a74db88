/** Restart when recent lemmas have more glue than usual (Audemard and Simon, 2012), by two moving averages (Biere and Fröhlich, 2015). */
const RECENT_LEMMAS = 32;
const USUAL_LEMMAS = 8192;
/** A deep branch is dear to make again, so a restart waits a lemma for each so many of its choice points. */
const LEVELS_A_LEMMA = 500;

export class GlueRestarts {
  private recent: number = 0;
  private usual: number = 0;
  private lemmas: number = 0;
  private lastRestart: number = 0;

  /** A restart needs the recent glue to be `margin` times the usual, and `pause` lemmas since the last. */
  constructor(
    private readonly margin: number,
    private readonly pause: number,
  ) {}

  learn(glue: number): void {
    this.lemmas++;
    this.recent += (glue - this.recent) / Math.min(this.lemmas, RECENT_LEMMAS);
    this.usual += (glue - this.usual) / Math.min(this.lemmas, USUAL_LEMMAS);
  }

  /** Whether a restart is due, which then counts as made. */
  take(level: number): boolean {
    const pause: number = Math.max(this.pause, level / LEVELS_A_LEMMA);
    if (this.lemmas - this.lastRestart < pause || this.recent <= this.margin * this.usual) return false;
    this.lastRestart = this.lemmas;
    return true;
  }
}
