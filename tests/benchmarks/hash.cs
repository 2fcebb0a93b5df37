#:project ../../grains/ActorPlatform.Grains.csproj
#:property PublishAot=false
#:property EnforceCodeStyleInBuild=false

// Prints how many passwords the platform's own hasher checked, and in how many seconds, with nothing else to do.
using System.Diagnostics;
using ActorPlatform.Grains.Runtime.Secrets;

using var hasher = new Hasher(new([new(KeyUse.Pepper, 1, new byte[32])]));
var hash = await hasher.HashPassword("warm");
var watch = Stopwatch.StartNew();
var matches = await Task.WhenAll(Enumerable.Range(0, 250).Select(_ => hasher.PasswordMatches(hash, "warm")));
Console.WriteLine(FormattableString.Invariant($"{matches.Count(right => right)} {watch.Elapsed.TotalSeconds}"));
