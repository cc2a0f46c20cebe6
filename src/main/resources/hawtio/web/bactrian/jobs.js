// The Jobs page, as a Hawtio plugin. It is plain JavaScript on Hawtio's own React, so the build needs no Node.
// React writes every value as text, so nothing that a user named can become markup.
(() => {
  'use strict'

  const REFRESH_MILLIS = 2000
  const CHART_MILLIS = 5 * 60 * 1000
  const SHORTEST_CHART_MILLIS = 30 * 1000
  const MOST_ROWS = 8

  let React
  const h = (...element) => React.createElement(...element)

  // Figures

  const series = (job, name) => job.figures.filter(figure => figure.name === name)
  const sum = figures => figures.reduce((total, figure) => total + figure.value, 0)
  const max = figures => figures.reduce((most, figure) => Math.max(most, figure.value), 0)

  function groupBy(figures, keyOf) {
    const groups = new Map()
    for (const figure of figures) {
      const key = keyOf(figure.labels)
      if (key) groups.set(key, [...(groups.get(key) ?? []), figure])
    }
    return [...groups].map(([key, members]) => [key, { figures: members }])
  }

  const rates = points =>
    points.slice(1).map((point, i) => ({
      time: point.time,
      value: Math.max(0, point.events - points[i].events) / ((point.time - points[i].time) / 1000),
    }))

  const needsAttention = job => job.hold_reasons.length > 0 || job.last_run?.success === false

  // Words

  const count = value => Math.round(value).toLocaleString('en')
  const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`

  function bytes(value) {
    const unit = Math.min(4, Math.floor(Math.log10(Math.max(Math.abs(value), 1)) / 3))
    return `${(value / 1000 ** unit).toFixed(unit ? 1 : 0)} ${['B', 'kB', 'MB', 'GB', 'TB'][unit]}`
  }

  function duration(seconds) {
    const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min']].find(([size]) => seconds >= 2 * size) ?? [1, 's']
    return `${count(seconds / size)} ${unit}`
  }

  function when(instant, now) {
    const ahead = (Date.parse(instant) - now) / 1000
    return h('time', { dateTime: instant, title: instant }, ahead > 0 ? `in ${duration(ahead)}` : `${duration(-ahead)} ago`)
  }

  // Parts

  function badge(word, tone) {
    return h('span', { className: `badge ${tone}` }, word.replaceAll('_', ' '))
  }

  function stateBadge(state) {
    return badge(state, { started: 'good', holding: 'bad' }[state] ?? 'quiet')
  }

  function outcomeBadge(status, success) {
    return badge(status, success ? 'good' : status === 'awaiting_approval' ? 'waiting' : 'bad')
  }

  function Chart({ title, points, format, now }) {
    const top = Math.max(1, max(points))
    const span = Math.min(CHART_MILLIS, Math.max(SHORTEST_CHART_MILLIS, now - (points[0]?.time ?? now)))
    const places = points.map(point => [100 - (100 * (now - point.time)) / span, 29 - (27 * point.value) / top])
    const line = places.join(' ')
    return h('figure', null,
      h('figcaption', null, title, h('strong', null, points.length ? format(points.at(-1).value) : '–')),
      h('svg', { viewBox: '0 0 100 30', preserveAspectRatio: 'none', role: 'img', 'aria-label': title },
        places.length > 1 && h('polygon', { points: `${places[0][0]},30 ${line} ${places.at(-1)[0]},30` }),
        h('polyline', { points: line })),
      h('small', null, h('span', null, `last ${duration(span / 1000)}`), h('span', null, `peak ${format(max(points))}`)))
  }

  /** Columns from `firstNumber` on are numbers. A long table shows its first rows until it is asked for all. */
  function Table({ heads, rows, firstNumber = heads.length, most = MOST_ROWS }) {
    const [all, setAll] = React.useState(false)
    const row = (tag, cells, key) =>
      h('tr', { key }, cells.map((cell, i) => h(tag, { key: i, className: i >= firstNumber ? 'number' : null }, cell)))
    return rows.length > 0 && h('div', { className: 'table' },
      h('table', null,
        h('thead', null, row('th', heads)),
        h('tbody', null, (all ? rows : rows.slice(0, most)).map((cells, i) => row('td', cells, i)))),
      rows.length > most &&
        h('button', { className: 'more', onClick: () => setAll(!all) }, all ? 'Show fewer' : `Show all ${count(rows.length)}`))
  }

  function Reasons({ job }) {
    const reasons = job.hold_reasons.length ? job.hold_reasons : [job.last_run?.message].filter(Boolean)
    const more = reasons.length - MOST_ROWS
    return [...reasons.slice(0, MOST_ROWS), ...(more > 0 ? [`And ${more} more.`] : [])]
      .map(reason => h('p', { key: reason, className: 'reason' }, reason))
  }

  function logstoreRows(job) {
    return groupBy(job.figures, labels => labels.logstore && `${labels.project}/${labels.logstore}`)
      .map(([name, store]) => ({
        name,
        holding: max(series(store, 'logstore_holding')),
        gone: job.state !== 'stopped' && !series(store, 'logstore_holding').length,
        lags: series(store, 'lag_seconds'),
        logs: sum(series(store, 'events_in')),
      }))
      .sort((a, b) => b.holding - a.holding || a.name.localeCompare(b.name))
      .map(store => [
        store.name,
        stateBadge(store.gone ? 'deleted' : store.holding ? 'holding' : job.state === 'holding' ? 'started' : job.state),
        count(store.lags.length),
        count(store.logs),
        duration(max(store.lags)),
      ])
  }

  function Stream({ job, points, now }) {
    const total = name => sum(series(job, name))
    const rules = groupBy(job.figures, labels => labels.rule).map(([rule, its]) =>
      [rule, sum(series(its, 'rule_matches')), sum(series(its, 'rule_bytes_saved'))])
    const totals = [
      ['Read', count(total('events_in'))],
      ['Delivered', count(total('events_out'))],
      ['Sent', bytes(total('bytes_out'))],
      ['Filtered', count(total('events_filtered'))],
      ['Dead letters', count(total('dead_letters'))],
      rules.length ? ['Saved by rules', bytes(total('rule_bytes_saved'))] : ['Gaps', count(total('gaps'))],
    ]
    return h('article', { className: needsAttention(job) ? 'troubled' : null },
      h('header', null, h('h3', null, job.route), stateBadge(job.state), h('small', null, job.kind)),
      h(Reasons, { job }),
      h('div', { className: 'columns' },
        h(Chart, { title: 'Events a second', points: rates(points), format: count, now }),
        h(Chart, { title: 'Lag', points: points.map(({ time, lag }) => ({ time, value: lag })), format: duration, now }),
        h('dl', null, totals.map(([name, value]) => h('div', { key: name }, h('dt', null, name), h('dd', null, value))))),
      h('div', { className: 'columns' },
        h(Table, { heads: ['Logstore', 'State', 'Shards', 'Read', 'Lag'], firstNumber: 2, rows: logstoreRows(job) }),
        h(Table, {
          heads: ['Rule', 'Matches', 'Saved'],
          firstNumber: 1,
          rows: rules.sort((a, b) => b[2] - a[2]).map(([rule, matches, saved]) => [rule, count(matches), bytes(saved)]),
        }),
        h(Table, {
          heads: ['Dead letters by cause', 'Events'],
          firstNumber: 1,
          rows: series(job, 'dead_letter_causes').map(figure => [figure.labels.cause, count(figure.value)]),
        })))
  }

  function RunNow({ route }) {
    const [said, say] = React.useState('')
    async function run() {
      const name = route.replace(/["\\*?]/g, '\\$&').replaceAll('\n', '\\n')
      const request = { type: 'exec', mbean: `io.bactrian:type=jobs,name="${name}"`, operation: 'runNow' }
      try {
        const reply = await (await fetch('jolokia', { method: 'POST', body: JSON.stringify(request) })).json()
        say(reply.status === 200 ? 'Started' : reply.error.replace(/^[\w.]+Exception : /, ''))
      } catch {
        say('Bactrian does not answer.')
      }
      setTimeout(() => say(''), 3 * REFRESH_MILLIS)
    }
    return h('span', null,
      h('small', { role: 'status' }, said),
      h('button', { onClick: run, 'aria-label': `Run ${route} now` }, 'Run now'))
  }

  function otherRow(job, now) {
    const last = job.last_run
    return [
      h('div', null, h('strong', null, job.route), h(Reasons, { job })),
      job.kind,
      stateBadge(job.state),
      last ? h('span', null, outcomeBadge(last.outcome, last.success), ' ', when(last.time, now)) : '–',
      job.next_run ? when(job.next_run, now) : '–',
      job.next_run && h(RunNow, { key: job.route, route: job.route }),
    ]
  }

  function journalRow(line, now) {
    return [when(line.time, now), line.route, line.operation, line.target, outcomeBadge(line.status, line.success)]
  }

  // The page

  function useOverview() {
    const [state, setState] = React.useState({})
    React.useEffect(() => {
      let timer
      let open = true
      async function refresh() {
        try {
          const reply = await fetch('overview')
          if (reply.status === 403) return location.assign('login')
          if (!reply.ok) throw new Error(reply.statusText)
          setState({ overview: await reply.json() })
        } catch {
          setState(last => ({ ...last, lost: true }))
        }
        if (open) timer = setTimeout(refresh, REFRESH_MILLIS)
      }
      refresh()
      return () => {
        open = false
        clearTimeout(timer)
      }
    }, [])
    return state
  }

  function Jobs() {
    const { overview, lost } = useOverview()
    const { time: now, jobs = [], history = {}, journal = [] } = overview ?? {}
    const troubled = jobs.filter(needsAttention)
    const sorted = [...troubled, ...jobs.filter(job => !needsAttention(job))]
    const isStream = job => series(job, 'events_in').length > 0
    const others = sorted.filter(job => !isStream(job))
    const summary = troubled.length ? `${count(troubled.length)} of ${plural(jobs.length, 'route')} to look at` : plural(jobs.length, 'route')
    return h('div', { className: 'bactrian-jobs' },
      h('header', null, h('h1', null, 'Jobs'), overview && badge(summary, troubled.length ? 'bad' : 'quiet')),
      lost && h('p', { className: 'reason', role: 'alert' }, 'Bactrian does not answer, so these figures are old.'),
      sorted.filter(isStream).map(job =>
        h(Stream, { key: job.route, job, now, points: Object.hasOwn(history, job.route) ? history[job.route] : [] })),
      others.length > 0 && h('article', null,
        h(Table, {
          heads: ['Route', 'Kind', 'State', 'Last run', 'Next run', ''],
          firstNumber: 5,
          most: 50,
          rows: others.map(job => otherRow(job, now)),
        })),
      journal.length > 0 && h('article', null,
        h('header', null, h('h3', null, 'Journal'), h('small', null, 'the newest writes')),
        h(Table, {
          heads: ['When', 'Route', 'Operation', 'Target', 'Outcome'],
          most: 5,
          rows: journal.map(line => journalRow(line, now)),
        })))
  }

  // Hawtio loads a plugin as a Module Federation container, and lends it the modules that it shares.
  let shared
  const load = async name => (await Object.values(shared[name])[0].get())()

  window.bactrian = {
    init(scope) {
      shared = scope
    },
    async get() {
      React = await load('react')
      const { hawtio } = await load('@hawtio/react')
      document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: 'bactrian/jobs.css' }))
      const page = { id: 'jobs', title: 'Jobs', path: '/jobs', order: 1, component: Jobs, isActive: async () => true }
      return () => ({ plugin: () => hawtio.addPlugin(page) })
    },
  }
})()
