// Draws each <div data-network>: a supply network for each policy, and one slider over the periods.
(() => {
  const BOX = { width: 124, height: 58 };
  const STEP = { x: 256, y: 72 };
  const LEFT = 124;
  const NAME_LENGTH = 16;

  function add(parent, tag, attributes, text) {
    const element = document.createElementNS(tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    if (text !== undefined) element.textContent = text;
    return parent.appendChild(element);
  }

  // Goods flow from left to right. A firm's box is taller by a line for each figure that it is told.
  function place(network) {
    const top = Math.max(...network.firms.map((firm) => firm.stage));
    const heights = new Array(top + 1).fill(0);
    const boxes = network.firms.map((firm, index) => {
      const heard = network.messages.filter((message) => message.receivers.includes(index));
      const box = { heard, x: LEFT + (top - firm.stage) * STEP.x, y: heights[firm.stage] };
      heights[firm.stage] += STEP.y + 14 * heard.length + (firm.demand && firm.stage > 0 ? 14 : 0);
      return box;
    });
    const height = Math.max(...heights);
    network.firms.forEach((firm, index) => {
      boxes[index].y += 4 + (STEP.y / 2) * Math.min(Math.floor((height - heights[firm.stage]) / STEP.y), 4);
    });
    return { boxes, height: height + 4, width: 2 * LEFT + top * STEP.x + BOX.width + 28 };
  }

  // Returns what shows a period.
  function draw(parent, network, trace, { boxes, width, height }, most) {
    const figure = add(parent, "figure", {});
    add(figure, "figcaption", {}, trace.name);
    const svg = add(add(figure, "div", { class: "scroll" }), "svg", { width, height, role: "img", "aria-label": trace.name });
    const updates = [];
    const figureOf = (attributes, key, words) => {
      const text = add(svg, "text", attributes);
      updates.push((period) => (text.textContent = words(trace.values[key][period].toLocaleString("en"), period)));
    };
    const short = (name) => (name.length > NAME_LENGTH ? name.slice(0, NAME_LENGTH - 1) + "…" : name);

    network.links.forEach((link, index) => {
      const siblings = network.links.filter((other) => other.buyer === link.buyer);
      const to = boxes[link.buyer];
      const y = to.y + (BOX.height * (siblings.indexOf(network.links[index]) + 0.5)) / siblings.length;
      const from = boxes[link.supplier];
      const start = from ? `${from.x + BOX.width},${from.y + BOX.height / 2} L${to.x - 108},${y}` : `${to.x - 116},${y}`;
      const line = add(svg, "path", { class: "link", d: `M${start} L${to.x},${y} m-7,-4 l7,4 l-7,4` });
      updates.push((period) => line.classList.toggle("busy", trace.values[link.inTransit][period] > 0));
      figureOf({ x: to.x - 8, y: y - 4, class: "end" }, link.inTransit, (units) => units + " in transit");
      figureOf({ x: to.x - 8, y: y + 12, class: "end faint" }, link.order, (units) => units + " ordered");
    });

    network.firms.forEach((firm, index) => {
      const { x, y, heard } = boxes[index];
      add(add(svg, "rect", { class: "firm", x, y, ...BOX, rx: 4 }), "title", {}, firm.name);
      add(svg, "text", { x: x + 6, y: y + 15, class: "name" }, short(firm.name));
      [["stock", firm.stock], [firm.backlogs ? "backlog" : "lost", firm.shortage]].forEach(([word, key], row) => {
        const bar = add(svg, "rect", { class: row ? "short" : "stock", x: x + 3, y: y + 21 + 17 * row, height: 15 });
        updates.push((period) => bar.setAttribute("width", ((BOX.width - 6) * trace.values[key][period]) / most[index]));
        figureOf({ x: x + 6, y: y + 33 + 17 * row }, key, (units) => word + " " + units);
      });
      let below = y + BOX.height;
      if (firm.demand) {
        const at = firm.stage > 0 ? { x: x + 6, y: (below += 14) } : { x: x + BOX.width + 6, y: y + 33 };
        figureOf(at, firm.demand, (units) => "demand " + units);
      }
      heard.forEach((message) => {
        const subject = `heard from ${short(network.firms[message.sender].name)}: `;
        const words = (units, period) => subject + (message.heard && !trace.values[message.heard][period] ? "nothing" : `${message.about} ${units}`);
        figureOf({ x: x + 6, y: (below += 14), class: "told" }, message.told, words);
      });
    });
    return (period) => updates.forEach((update) => update(period));
  }

  document.querySelectorAll("div[data-network]").forEach((parent) => {
    const network = JSON.parse(parent.dataset.network);
    const layout = place(network);
    // A firm's bars have one scale under all policies.
    const most = network.firms.map((firm) =>
      network.traces
        .flatMap((trace) => [...trace.values[firm.stock], ...trace.values[firm.shortage]])
        .reduce((a, b) => Math.max(a, b), 1));
    const label = add(parent, "label", {});
    const shown = add(label, "span", {});
    const slider = add(label, "input", { type: "range", min: 1, max: network.periods, value: network.first });
    const row = add(parent, "div", { class: "maps" });
    const drawings = network.traces.map((trace) => draw(row, network, trace, layout, most));
    const show = () => {
      shown.textContent = "End of " + (network.dates[slider.value - 1] ?? "period " + slider.value);
      drawings.forEach((drawing) => drawing(slider.value - 1));
    };
    slider.addEventListener("input", show);
    show();
  });
})();
