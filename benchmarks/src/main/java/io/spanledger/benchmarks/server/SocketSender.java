package io.spanledger.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Sends OTLP over HTTP on plain sockets, one for each thread that sends. For a request of one span, the JDK's clients take about half as
 * much processor time as the server does, and they share its cores.
 */
public final class SocketSender implements Sender, Closeable {
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int BUFFER_BYTES = 32 << 10;
    private static final String LENGTH = "content-length:";

    private final Server server;
    private final Queue<Connection> idle = new ConcurrentLinkedQueue<>();

    private record Connection(Socket socket, InputStream in, OutputStream out) {}

    public SocketSender(Server server) {
        this.server = server;
    }

    @Override
    public boolean offer(String project, byte[] request) throws IOException {
        Connection connection = idle.poll();
        if (connection == null) {
            connection = connect();
        }
        try {
            String head = "POST /otel/" + project + "/v1/traces HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer "
                    + server.key + "\r\nContent-Type: application/x-protobuf\r\nContent-Length: " + request.length
                    + "\r\n\r\n";
            connection.out().write(head.getBytes(UTF_8));
            connection.out().write(request);
            connection.out().flush();
            return readReply(connection.in());
        } finally {
            idle.add(connection);
        }
    }

    private Connection connect() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        return new Connection(
                socket,
                new BufferedInputStream(socket.getInputStream()),
                new BufferedOutputStream(socket.getOutputStream(), BUFFER_BYTES));
    }

    private static boolean readReply(InputStream in) throws IOException {
        String status = readLine(in);
        int length = -1;
        for (String header = readLine(in); !header.isEmpty(); header = readLine(in)) {
            if (header.regionMatches(true, 0, LENGTH, 0, LENGTH.length())) {
                length = Integer.parseInt(header.substring(LENGTH.length()).strip());
            }
        }
        if (length < 0) {
            throw new IOException("The server answered " + status + " without a Content-Length.");
        }
        byte[] body = in.readNBytes(length);
        if (status.startsWith("HTTP/1.1 429") || status.startsWith("HTTP/1.1 503")) {
            return false;
        } else if (!status.startsWith("HTTP/1.1 200")) {
            throw new IOException("The server answered " + status + ": " + new String(body, UTF_8));
        }
        Sender.requireWhole(body);
        return true;
    }

    private static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The server closed the connection.");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        for (Connection connection : idle) {
            connection.socket().close();
        }
    }
}
