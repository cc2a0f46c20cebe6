package io.bactrian.sandbox.sls;

import com.aliyun.openservices.log.common.FastLog;
import com.aliyun.openservices.log.common.LogGroupData;
import com.aliyun.openservices.loghub.client.ClientWorker;
import com.aliyun.openservices.loghub.client.ILogHubCheckPointTracker;
import com.aliyun.openservices.loghub.client.config.LogHubConfig;
import com.aliyun.openservices.loghub.client.exceptions.LogHubCheckPointException;
import com.aliyun.openservices.loghub.client.interfaces.ILogHubProcessor;
import io.bactrian.sandbox.SandboxService;
import java.util.List;

/** The consumer library's own worker, which prints the id of each log. It can reach only a name on port 80. */
final class StockWorker implements ILogHubProcessor {
    static final String NAME = "stock";
    // No pause of a busy machine may end its membership.
    private static final int TIMEOUT_SECONDS = 300;

    public static void main(String[] arguments) throws Exception {
        LogHubConfig config = new LogHubConfig(
                SlsSandbox.GROUP,
                NAME,
                "http://localhost",
                SlsSandbox.PROJECT,
                SlsSandbox.LOGSTORE,
                SandboxService.ACCESS_KEY,
                SandboxService.SECRET_KEY,
                LogHubConfig.ConsumePosition.BEGIN_CURSOR);
        config.setHeartBeatIntervalMillis(300);
        config.setTimeoutInSeconds(TIMEOUT_SECONDS);
        new ClientWorker(StockWorker::new, config).run();
    }

    @Override
    public void initialize(int shard) {}

    @Override
    public String process(List<LogGroupData> groups, ILogHubCheckPointTracker tracker) {
        for (LogGroupData group : groups) {
            for (FastLog log : group.GetFastLogGroup().getLogs()) {
                System.out.println(log.getContents(0).getValue());
            }
        }
        try {
            tracker.saveCheckPoint(true);
        } catch (LogHubCheckPointException e) {
            throw new IllegalStateException(e);
        }
        return null;
    }

    @Override
    public void shutdown(ILogHubCheckPointTracker tracker) {}
}
