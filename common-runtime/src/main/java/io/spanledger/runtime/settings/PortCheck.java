package io.spanledger.runtime.settings;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Whether a port can be listened on. */
public final class PortCheck {
    private PortCheck() {}

    public static void requireFree(String host, Settings settings, String variable) {
        int port = settings.number(variable);
        if (!canListen(host, 0)) {
            throw new InvalidSetting(
                    "'" + host + "' is not an address of this machine; set SPANLEDGER_HOST to one that is.");
        }
        if (!canListen(host, port)) {
            String why = port < 1024 ? " is in use, or is closed to this user" : " is already in use";
            throw new InvalidSetting("Port " + port + why + "; free it, or set " + variable + " to another.");
        }
    }

    public static void requireDifferent(Settings settings, String one, String other) {
        if (settings.number(one) == settings.number(other)) {
            throw new InvalidSetting(
                    one + " and " + other + " are both " + settings.number(one) + "; set one to another port.");
        }
    }

    private static boolean canListen(String host, int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByName(host), port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
