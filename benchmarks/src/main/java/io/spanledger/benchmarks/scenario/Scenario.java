package io.spanledger.benchmarks.scenario;

import java.io.IOException;

/** Each gets a Spanledger of its own. */
public enum Scenario {
    PEER,
    GROWTH,
    SHAPES,
    LEDGER;

    public void run(Bench bench) throws IOException, InterruptedException {
        switch (this) {
            case PEER -> new SideBySide(bench).run();
            case GROWTH -> new Growth(bench).run();
            case SHAPES -> new Shapes(bench).run();
            case LEDGER -> Ledger.run(bench);
        }
    }
}
