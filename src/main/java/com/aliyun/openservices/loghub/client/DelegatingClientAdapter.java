package com.aliyun.openservices.loghub.client;

import com.aliyun.openservices.log.common.LogGroupData;
import com.aliyun.openservices.log.response.BatchGetLogResponse;
import com.aliyun.openservices.loghub.client.config.LogHubConfig;
import com.aliyun.openservices.loghub.client.config.LogHubCursorPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Hands the consumer library's calls to Bactrian, whose client checks certificates and sees every error. It sits in
 * the library's package because the constructor of its superclass is package-private.
 */
public final class DelegatingClientAdapter extends LogHubClientAdapter {

    /** The calls that the library makes while automatic commits are off. Its heartbeat needs only the first. */
    public interface Calls {
        List<Integer> heartbeat(List<Integer> heldShards);

        /** Where to start reading; never empty. */
        default String startCursor(int shard) {
            throw new UnsupportedOperationException("The library must not read a shard");
        }

        default Fetched pull(int shard, String cursor) {
            throw new UnsupportedOperationException("The library must not read a shard");
        }
    }

    /** A pull as the library carries it from its fetch task to the processor. */
    public abstract static class Fetched extends LogGroupData {
        private static final long serialVersionUID = 1L;

        public abstract String nextCursor();
    }

    private final Calls calls;

    public DelegatingClientAdapter(LogHubConfig config, Calls calls) {
        super(config);
        this.calls = calls;
        // The superclass has built a client that trusts any certificate. It is never used.
        super.shutdown();
    }

    @Override
    @SuppressWarnings("NonApiType") // The library chose the type.
    public List<Integer> HeartBeat(ArrayList<Integer> shards) {
        return calls.heartbeat(shards);
    }

    @Override
    public String GetCheckPoint(int shard) {
        return calls.startCursor(shard);
    }

    @Override
    public BatchGetLogResponse BatchGetLogs(int shard, int lines, String cursor) {
        Fetched fetched = calls.pull(shard, cursor);
        return new BatchGetLogResponse(Map.of()) {
            private static final long serialVersionUID = 1L;

            @Override
            public List<LogGroupData> GetLogGroups() {
                return List.of(fetched);
            }

            @Override
            public String GetNextCursor() {
                return fetched.nextCursor();
            }

            @Override
            public int GetCount() {
                return 1;
            }
        };
    }

    @Override
    public String getCursor(int shard, LogHubCursorPosition position, long startTime) {
        throw new UnsupportedOperationException("The library must not choose where a shard is read from");
    }

    @Override
    public void UpdateCheckPoint(int shard, String consumer, String checkpoint) {
        throw new UnsupportedOperationException("The library must not move a checkpoint");
    }
}
