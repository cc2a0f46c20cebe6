package io.bactrian.sls.group;

import com.aliyun.openservices.loghub.client.DelegatingClientAdapter;
import com.aliyun.openservices.loghub.client.LogHubHeartBeat;
import com.aliyun.openservices.loghub.client.config.LogHubConfig;
import io.bactrian.sls.plan.LogstoreName;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The consumer library's heartbeat for one logstore, sent through our client. It has a thread of its own, so that no
 * other work can delay it. This is the only class that uses the library.
 */
final class Heartbeats {
    private final Membership membership;
    private final Runnable afterBeat;
    private final LogHubHeartBeat library;

    Heartbeats(LogstoreName logstore, String group, String member, Membership membership, Runnable afterBeat) {
        this.membership = membership;
        this.afterBeat = afterBeat;
        LogHubConfig config = new LogHubConfig(
                group,
                member,
                "http://localhost",
                logstore.project(),
                logstore.logstore(),
                "unused",
                "unused",
                LogHubConfig.ConsumePosition.BEGIN_CURSOR);
        config.setTimeoutInSeconds((int) membership.timeout().toSeconds());
        config.setHeartBeatIntervalMillis(membership.interval().toMillis());
        library = new LogHubHeartBeat(new DelegatingClientAdapter(config, this::beat), config);
    }

    private List<Integer> beat(List<Integer> listed) {
        Map<Boolean, List<Integer>> needed = listed.stream().collect(Collectors.partitioningBy(membership::needs));
        // The library's lock is held through a whole heartbeat, so only its own thread can call this without waiting.
        library.unsubscribe(needed.getOrDefault(false, List.of()));
        try {
            return membership.beat(needed.getOrDefault(true, List.of()));
        } finally {
            afterBeat.run();
        }
    }

    Membership membership() {
        return membership;
    }

    void start() {
        library.start();
    }

    /** Waits for a heartbeat that is under way. */
    void stop() {
        library.stop();
    }
}
