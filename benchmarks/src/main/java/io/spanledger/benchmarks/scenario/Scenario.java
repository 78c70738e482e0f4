package io.spanledger.benchmarks.scenario;

import java.io.IOException;

/** Each gets a Spanledger of its own. */
public enum Scenario {
    PEER,
    GROWTH,
    AGENTS,
    UPGRADE,
    SHAPES,
    LEDGER,
    SEMANTIC,
    DEBUGGING,
    ISOLATION,
    UI,
    LARGE;

    public void run(BenchmarkContext bench) throws IOException, InterruptedException {
        switch (this) {
            case PEER -> new SideBySide(bench).run();
            case GROWTH -> new Growth(bench).run();
            case AGENTS -> new RunningAgents(bench).run();
            case UPGRADE -> new Upgrade(bench).run();
            case SHAPES -> new LoadShapes(bench).run();
            case LEDGER -> LedgerReads.run(bench);
            case SEMANTIC -> SearchQuality.run(bench);
            case DEBUGGING -> new Debugging(bench).run();
            case ISOLATION -> new Isolation(bench).run();
            case UI -> WebUi.run(bench);
            case LARGE -> new LargeReads(bench).run();
        }
    }
}
