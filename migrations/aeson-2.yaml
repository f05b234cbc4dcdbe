# aeson 2 has KeyMap and Key where aeson 1 had HashMap and Text. A HashMap that is no Object stays one.
version: 1
aliases:
  Data.Aeson.Key: Key
  Data.Aeson.KeyMap: KeyMap
steps:
  # The bounds come first, so that the rules see the types of aeson 2.
  - bounds: { package: aeson, require: "2.0", below: "2.3" }
  - rules:
      - id: aeson-by-key
        message: An Object is a KeyMap, whose keys are Keys.
        rewrite:
          - "forall (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.lookup k o = Data.Aeson.KeyMap.lookup (Data.Aeson.Key.fromText k) o"
          - "forall k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.lookup k o = Data.Aeson.KeyMap.lookup k o"
          - "forall (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.member k o = Data.Aeson.KeyMap.member (Data.Aeson.Key.fromText k) o"
          - "forall k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.member k o = Data.Aeson.KeyMap.member k o"
          - "forall (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.delete k o = Data.Aeson.KeyMap.delete (Data.Aeson.Key.fromText k) o"
          - "forall k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.delete k o = Data.Aeson.KeyMap.delete k o"
          - "forall v (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.insert k v o = Data.Aeson.KeyMap.insert (Data.Aeson.Key.fromText k) v o"
          - "forall v k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.insert k v o = Data.Aeson.KeyMap.insert k v o"
          - "forall v (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Lazy.insert k v o = Data.Aeson.KeyMap.insert (Data.Aeson.Key.fromText k) v o"
          - "forall v k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Lazy.insert k v o = Data.Aeson.KeyMap.insert k v o"
          - "forall d (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.lookupDefault d k o = fromMaybe d (Data.Aeson.KeyMap.lookup (Data.Aeson.Key.fromText k) o)"
          - "forall d (k :: Data.Text.Text) (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.findWithDefault d k o = fromMaybe d (Data.Aeson.KeyMap.lookup (Data.Aeson.Key.fromText k) o)"
          - "forall d k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.lookupDefault d k o = fromMaybe d (Data.Aeson.KeyMap.lookup k o)"
          - "forall d k (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.findWithDefault d k o = fromMaybe d (Data.Aeson.KeyMap.lookup k o)"
      - id: aeson-whole-object
        message: An Object is a KeyMap.
        rewrite:
          - "forall (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.null o = Data.Aeson.KeyMap.null o"
          - "forall (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.size o = Data.Aeson.KeyMap.size o"
          - "forall f (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.filter f o = Data.Aeson.KeyMap.filter f o"
          - "forall f (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.map f o = Data.Aeson.KeyMap.map f o"
          - "forall f (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Lazy.map f o = Data.Aeson.KeyMap.map f o"
          - "forall f (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.mapMaybe f o = Data.Aeson.KeyMap.mapMaybe f o"
          - "forall f (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Lazy.mapMaybe f o = Data.Aeson.KeyMap.mapMaybe f o"
          - "forall p (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.union o p = Data.Aeson.KeyMap.union o p"
          - "forall p (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.difference o p = Data.Aeson.KeyMap.difference o p"
          - "forall p (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.intersection o p = Data.Aeson.KeyMap.intersection o p"
          - "forall p (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.union p o = Data.Aeson.KeyMap.union p o"
          - "forall f p (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.unionWith f o p = Data.Aeson.KeyMap.unionWith f o p"
          - "forall f p (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Lazy.unionWith f o p = Data.Aeson.KeyMap.unionWith f o p"
          - "forall (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.elems o = map snd (Data.Aeson.KeyMap.toList o)"
          - "forall (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.keys o = map Data.Aeson.Key.toText (Data.Aeson.KeyMap.keys o)"
          - 'forall (o :: Data.Aeson.KeyMap.KeyMap a). Data.HashMap.Strict.toList o = map (\(k, v) -> (Data.Aeson.Key.toText k, v)) (Data.Aeson.KeyMap.toList o)'
      - id: aeson-field-names
        message: The name of a field is a Key.
        rewrite:
          - "forall v s. Data.Text.pack s Data.Aeson..= v = Data.Aeson.Key.fromString s Data.Aeson..= v"
          - "forall v (k :: Data.Text.Text). k Data.Aeson..= v = Data.Aeson.Key.fromText k Data.Aeson..= v"
          - "forall o (k :: Data.Text.Text). o Data.Aeson..: k = o Data.Aeson..: Data.Aeson.Key.fromText k"
          - "forall o (k :: Data.Text.Text). o Data.Aeson..:? k = o Data.Aeson..:? Data.Aeson.Key.fromText k"
          - "forall o (k :: Data.Text.Text). o Data.Aeson..:! k = o Data.Aeson..:! Data.Aeson.Key.fromText k"
          - "forall v b (a :: Data.Text.Text). (a <> b) Data.Aeson..= v = Data.Aeson.Key.fromText (a <> b) Data.Aeson..= v"
          - "forall o b (a :: Data.Text.Text). o Data.Aeson..: (a <> b) = o Data.Aeson..: Data.Aeson.Key.fromText (a <> b)"
  # What is still a HashMap where an Object is due gets converted.
  - rules:
      - id: aeson-new-object
        message: An Object is made of a KeyMap.
        rewrite:
          - "Data.Aeson.Object Data.HashMap.Strict.empty = Data.Aeson.Object Data.Aeson.KeyMap.empty"
          - "forall v (k :: Data.Text.Text). Data.Aeson.Object (Data.HashMap.Strict.singleton k v) = Data.Aeson.Object (Data.Aeson.KeyMap.singleton (Data.Aeson.Key.fromText k) v)"
          - "forall v (k :: Data.Text.Text). Data.Aeson.Object (Data.HashMap.Lazy.singleton k v) = Data.Aeson.Object (Data.Aeson.KeyMap.singleton (Data.Aeson.Key.fromText k) v)"
          - "forall (m :: Data.HashMap.Strict.HashMap Data.Text.Text a). Data.Aeson.Object m = Data.Aeson.Object (Data.Aeson.KeyMap.fromHashMapText m)"
          - 'forall (ps :: [(Data.Text.Text, a)]). Data.Aeson.object ps = Data.Aeson.object (map (\(k, v) -> (Data.Aeson.Key.fromText k, v)) ps)'
