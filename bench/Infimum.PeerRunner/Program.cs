return Infimum.PeerRunner.Runner.Run(args, Console.Out, Console.Error);
