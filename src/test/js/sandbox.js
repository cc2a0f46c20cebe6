// What the client tests share. scripts/check-sandbox starts the sandbox and sets its variables.
const dns = require('node:dns');
const fs = require('node:fs');
const path = require('node:path');

// Clients put the project or bucket in front of the host name. Every name is loopback here.
const lookup = dns.lookup;
dns.lookup = (name, ...rest) => lookup('127.0.0.1', ...rest);

exports.key = {
  accessKeyId: process.env.ALIBABA_CLOUD_ACCESS_KEY_ID,
  accessKeySecret: process.env.ALIBABA_CLOUD_ACCESS_KEY_SECRET,
};

exports.portOf = (variable) => new URL(process.env[variable]).port;

/** The envelopes that HEC took for one source. */
exports.eventsFrom = (source) =>
  fs
    .readFileSync(path.join(process.env.WORK, 'events.jsonl'), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
    .filter((envelope) => envelope.source === source);
