package echelon.bench;

import echelon.core.Environment;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.play.Batchable;
import echelon.internal.play.OrderForm;
import echelon.internal.scenario.Benchmarks;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Networks whose calibration starts from a multiple of the base-stock levels. */
public final class ScaledStart {
  private ScaledStart() {}

  /** Each firm must have one supplier, and demand no weekdays. */
  public static Supplier<Environment> of(Benchmarks benchmarks, double factor) {
    List<OrderLevel> levels = benchmarks.orderLevels();
    return () -> {
      Environment real = benchmarks.scenario().newEnvironment();
      InvocationHandler handler =
          (proxy, method, arguments) -> {
            if (!method.getName().equals("orderForms")) {
              return method.invoke(real, arguments);
            }
            int agent = (int) arguments[0];
            String firm = real.agents().get(agent).name();
            OrderLevel best =
                levels.stream().filter(level -> level.firm().equals(firm)).findAny().orElseThrow();
            OrderForm form = ((Batchable) real).orderForms(agent, (boolean) arguments[1]).get(0);
            double guess = factor * (form.stock().equals(best.on()) ? best.level() : best.local());
            return List.of(
                new OrderForm(
                    0, form.stock(), List.of(), List.of(), guess, 1, Optional.empty(), List.of()));
          };
      Class<?>[] types = {Environment.class, Batchable.class};
      return (Environment) Proxy.newProxyInstance(Batchable.class.getClassLoader(), types, handler);
    };
  }
}
