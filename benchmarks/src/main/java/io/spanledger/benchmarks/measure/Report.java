package io.spanledger.benchmarks.measure;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prints each figure as soon as it is known, so that a failure later on does not lose it. */
public final class Report {
    private static final Path CPU_INFO = Path.of("/proc/cpuinfo");
    private static final Pattern CPU_MODEL = Pattern.compile("^model name\\s*: (.+)$", Pattern.MULTILINE);

    private final PrintWriter out;

    public Report(PrintWriter out) {
        this.out = out;
    }

    public void machine() throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        Matcher model = CPU_MODEL.matcher(Files.isReadable(CPU_INFO) ? Files.readString(CPU_INFO) : "");
        line(
                "Hardware",
                "%d cores (%s), %.1f GB, %s",
                system.getAvailableProcessors(),
                model.find() ? model.group(1) : system.getArch(),
                system.getTotalMemorySize() / 1e9,
                system.getName());
        line("Java", "%s (%s)", Runtime.version(), System.getProperty("java.vendor"));
    }

    @FormatMethod
    public void line(String label, @FormatString String format, Object... values) {
        out.printf("%-38s %s%n", label, String.format(Locale.ROOT, format, values));
        out.flush();
    }

    /** A line of a table with three columns. */
    public void row(String label, String first, String second, String third) {
        line(label, "%-26s %-26s %s", first, second, third);
    }
}
