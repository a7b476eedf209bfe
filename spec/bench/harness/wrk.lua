-- Arguments: the expected status, the method, and the body if there is one. Prints one line of JSON.
local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  expected, wrong = tonumber(args[1]), 0
  wrk.method, wrk.body = args[2], args[3]
end

function response(status)
  if status ~= expected then wrong = wrong + 1 end
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"requests":%d,"seconds":%f,"p99":%f,"failed":%d,"wrong":%d}',
    summary.requests, summary.duration / 1e6, latency:percentile(99) / 1e3,
    errors.connect + errors.read + errors.write + errors.timeout, threads[1]:get("wrong")))
end
