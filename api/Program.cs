using ActorPlatform.Api.Hosting;

return await Launcher.Run(args);
