#:project ../../grains/ActorPlatform.Grains.csproj
#:property PublishAot=false
#:property EnforceCodeStyleInBuild=false

// Prints how many passwords a second the platform's own hasher checks, on all cores and with nothing else to do.
using System.Diagnostics;
using ActorPlatform.Grains.Secrets;

using var hasher = new Hasher(new([new(KeyUse.Pepper, 1, new byte[32])]));
var hash = await hasher.HashPassword("warm");
var watch = Stopwatch.StartNew();
var matches = await Task.WhenAll(Enumerable.Range(0, 500).Select(_ => hasher.PasswordMatches(hash, "warm")));
Console.WriteLine((int)(matches.Count(right => right) / watch.Elapsed.TotalSeconds));
