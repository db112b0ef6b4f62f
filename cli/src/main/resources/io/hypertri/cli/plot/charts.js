// What both pages share. Users' text reaches the page only through textContent.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const main = document.getElementById('main');
const kinds = new Map(data.kinds.map(kind => [kind.name, kind]));
const VERTEX_TYPES = ['inner', 'hybrid', 'outer'].filter(name => kinds.has(name));
const CLASSES = ['ccc', 'tcc', 'ttc', 'ttt'].filter(name => kinds.has(name));
const PATTERNS = [...kinds.keys()].filter(name => /^pattern_|^repeated$/.test(name));
const PALETTE = ['#2a78d6', '#e8762d', '#1a9e77', '#8b5cc7', '#d6457a', '#b8930a', '#17a2b8', '#7a5547'];
const GREY = '#5b6575';

const brief = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 3}).format;
const full = new Intl.NumberFormat('en', {maximumFractionDigits: 2}).format;
const percent = new Intl.NumberFormat('en', {style: 'percent', maximumSignificantDigits: 3}).format;

let charts = [];

function element(parent, tag, className, text) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  if (text) node.textContent = text;
  if (parent) parent.append(node);
  return node;
}

function startPage(headline, notes) {
  charts.forEach(chart => chart.dispose());
  charts = [];
  main.replaceChildren();
  document.title = data.title + ' · hypertri';
  document.getElementById('title').textContent = data.title;
  document.getElementById('headline').textContent = headline;
  notes.forEach(note => element(main, 'div', 'note', note));
}

// Cards share a row, so a chart's width is known only once all of them are there.
function fitCharts() {
  charts.forEach(chart => chart.resize());
}
addEventListener('resize', fitCharts);

function selector(label, names, onChange) {
  const select = element(element(document.getElementById('controls'), 'label', '', label), 'select');
  select.id = label.toLowerCase();
  names.forEach(name => element(select, 'option', '', name));
  select.addEventListener('change', onChange);
  return select;
}

function section(heading, explanation) {
  element(element(main, 'h2', '', heading), 'small', '', explanation);
  return element(main, 'div', 'cards');
}

// The drawing of a count goes beside its name; figure is {value, certainty, interval}.
function card(parent, {heading, meaning, drawing, figure}) {
  const box = element(parent, 'div', 'card');
  const top = element(box, 'div', 'top');
  const text = element(top, 'div');
  element(text, 'h3', '', heading);
  if (figure) {
    const line = element(text, 'div', 'figure', figure.value + ' ');
    element(line, 'small', '', figure.certainty);
    line.title = figure.interval || '';
  }
  element(text, 'p', '', meaning);
  if (drawing) element(top, 'div', 'drawing').innerHTML = drawing;
  return box;
}

function countCard(parent, name, figure) {
  const {meaning, drawing} = kinds.get(name);
  return card(parent, {heading: name.replace('_', ' '), meaning, drawing, figure});
}

function axis(type, format, more) {
  return {
    type,
    // With fewer, a log axis over many powers of ten jumps ten at a time.
    splitNumber: type === 'log' ? 10 : 4,
    axisLabel: {formatter: format, color: GREY, fontSize: 11, hideOverlap: true, interval: 0},
    axisLine: {lineStyle: {color: '#c9ced8'}},
    splitLine: {lineStyle: {color: '#eef0f4'}},
    nameLocation: 'middle',
    nameGap: 22,
    nameTextStyle: {color: GREY, fontSize: 11},
    ...more,
  };
}

// tooltip gives the lines of text for the points under the pointer.
function chart(parent, {xAxis, yAxis, series, legend, tooltip}) {
  const box = element(parent, 'div', legend ? 'chart tall' : 'chart');
  const instance = echarts.init(box, null, {renderer: 'svg'});
  const formatter = points => {
    const tip = element(null, 'div');
    tooltip(points).forEach(line => element(tip, 'div', '', line));
    return tip;
  };
  // Room for the legend to wrap in the narrowest card.
  const legendLines = legend ? Math.ceil(legend.join('   ').length / 42) : 0;
  instance.setOption({
    animation: false,
    useUTC: true,
    textStyle: {fontFamily: 'system-ui, sans-serif'},
    grid: {left: 4, right: 16, top: 10 + 20 * legendLines, bottom: xAxis.name ? 22 : 2, containLabel: true},
    legend: legend && {
      data: legend, padding: [5, 0], itemGap: 6, itemWidth: 8, itemHeight: 8, icon: 'circle',
      textStyle: {fontSize: 11},
    },
    tooltip: {trigger: 'axis', confine: true, formatter},
    xAxis: {...xAxis, splitLine: {show: false}},
    yAxis,
    series,
  });
  charts.push(instance);
}

function line(name, colour, points, more) {
  return {
    name, type: 'line', data: points, color: colour, symbol: 'circle', symbolSize: 5,
    showSymbol: points.length <= 12, lineStyle: {width: 2}, ...more,
  };
}
