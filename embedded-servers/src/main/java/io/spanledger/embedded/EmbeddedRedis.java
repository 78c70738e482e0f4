package io.spanledger.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Redis in the data folder. Its password is new at each start, and in a file, where no process list shows it. */
public final class EmbeddedRedis implements AutoCloseable {
    private final ChildServer server;
    private final String url;

    public EmbeddedRedis(DataFolder data) throws IOException, InterruptedException {
        Path folder = PrivateFiles.folder(data.resolve("redis"));
        String password = PrivateFiles.randomSecret();
        int port = Ports.free();
        url = "redis://:" + password + "@" + Ports.LOOPBACK + ":" + port;
        PrivateFiles.write(
                folder.resolve("redis.conf"),
                String.join(
                        "\n",
                        "bind " + Ports.LOOPBACK,
                        "port " + port,
                        "requirepass " + password,
                        "appendonly yes",
                        "save \"\"",
                        "maxmemory 128mb",
                        "maxmemory-policy volatile-lru",
                        ""));
        server = new ChildServer(
                "Redis", List.of(ServerBinaries.redis(data).toString(), "redis.conf"), folder, data.log("redis"));
        server.awaitReady(() -> Ports.answers(Ports.LOOPBACK, port));
    }

    public String url() {
        return url;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
