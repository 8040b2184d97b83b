import statistics
import time


def report(name, work, unit="us/op", per=1):
    """Prints the mean of 8 seconds after 3 of warm-up, as the JMH benchmarks do."""

    def second():
        start, calls = time.perf_counter(), 0
        while time.perf_counter() - start < 1:
            work()
            calls += 1
        return 1e6 * (time.perf_counter() - start) / calls / per

    work()
    times = [second() for _ in range(11)][3:]
    print(
        f"{name}: {statistics.mean(times):.4g} {unit} (sd {statistics.stdev(times):.2g})",
        flush=True,
    )
