package io.spanledger.store.totals;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HolderRankingTest {
    @Test
    void itHasWhatSortingAllHoldersGives() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            int limit = random.nextInt(1, 6);
            BigDecimal minimum = BigDecimal.valueOf(random.nextInt(9));
            HolderRanking ranking = new HolderRanking(new ScopedSpend.RankingRequest(null, minimum, minimum), limit);
            List<Map.Entry<String, BigDecimal>> all = new ArrayList<>();
            for (int holder = random.nextInt(80); holder > 0; holder--) {
                all.add(Map.entry("holder" + holder, BigDecimal.valueOf(random.nextInt(10))));
            }

            all.forEach(holder -> ranking.add(holder.getKey(), holder.getValue()));

            all.removeIf(holder -> holder.getValue().compareTo(minimum) < 0);
            all.sort(Map.Entry.<String, BigDecimal>comparingByValue().reversed());
            assertThat(ranking.result().top().entrySet())
                    .containsExactlyElementsOf(all.stream().limit(limit).toList());
            assertThat(ranking.result().reachedAmount()).isEqualTo(all.size());
        }
    }
}
