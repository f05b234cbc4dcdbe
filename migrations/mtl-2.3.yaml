# mtl 2.3.1 no longer passes on the names of base. The result builds with mtl 2.2 too.
version: 1
steps:
  - moved:
      from:
        - Control.Monad.Cont
        - Control.Monad.Except
        - Control.Monad.Identity
        - Control.Monad.RWS
        - Control.Monad.RWS.Lazy
        - Control.Monad.RWS.Strict
        - Control.Monad.Reader
        - Control.Monad.State
        - Control.Monad.State.Lazy
        - Control.Monad.State.Strict
        - Control.Monad.Writer
        - Control.Monad.Writer.Lazy
        - Control.Monad.Writer.Strict
      to: [Control.Monad, Control.Monad.Fix, Data.Monoid]
  - moved:
      from: [Control.Monad.Cont, Control.Monad.Except]
      to: [Control.Monad.IO.Class, Control.Monad.Trans]
  - rules:
      - id: mtl-removed-modules
        import: { module: [Control.Monad.Error, Control.Monad.List] }
        message: mtl 2.3 has neither ErrorT nor ListT. Use ExceptT, or a streaming library.
  - bounds: { package: mtl, allow: "2.3.1", below: "2.4" }
